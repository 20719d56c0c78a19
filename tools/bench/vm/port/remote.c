// The `_host` module. Reading or calling one of the simulator's objects is a request to it.
#include "port.h"

enum { MOST_REMOTES = 1 << 16 };
// Outside the heap, as the brain's own C objects are.
static mp_obj_base_t remotes[MOST_REMOTES];

mp_obj_t remote_numbered(int number) {
    if (number >= MOST_REMOTES) {
        mp_raise_ValueError(MP_ERROR_TEXT("too many objects from the simulator"));
    }
    remotes[number].type = &remote_type;
    return MP_OBJ_FROM_PTR(&remotes[number]);
}

int remote_number(mp_obj_t remote) {
    return (mp_obj_base_t *)MP_OBJ_TO_PTR(remote) - remotes;
}

static void get(mp_obj_t self, qstr name, mp_obj_t *result) {
    if (result[0] == MP_OBJ_NULL) {
        meter_stop();
        link_open("get");
        link_open_tuple(2);
        link_write(self);
        link_write(MP_OBJ_NEW_QSTR(name));
        result[0] = threads_await_answer();
    }
}

static mp_obj_t call(mp_obj_t self, size_t count, size_t keywords, const mp_obj_t *arguments) {
    meter_stop();
    link_open("call");
    link_open_tuple(2 + count + 2 * keywords);
    link_write(self);
    link_write_int(count);
    for (size_t index = 0; index < count + 2 * keywords; index++) {
        link_write(arguments[index]);
    }
    return threads_await_answer();
}

const mp_obj_type_t remote_type = {
    {&mp_type_type}, .name = MP_QSTR_Remote, .attr = get, .call = call,
};

static mp_obj_t thread_number(void) {
    return MP_OBJ_NEW_SMALL_INT(threads_running);
}
static MP_DEFINE_CONST_FUN_OBJ_0(thread_number_obj, thread_number);

static mp_obj_t vex(void) {
    return remote_numbered(0);
}
static MP_DEFINE_CONST_FUN_OBJ_0(vex_obj, vex);

static const mp_rom_map_elem_t members[] = {
    {MP_ROM_QSTR(MP_QSTR___name__), MP_ROM_QSTR(MP_QSTR__host)},
    {MP_ROM_QSTR(MP_QSTR_thread_number), MP_ROM_PTR(&thread_number_obj)},
    {MP_ROM_QSTR(MP_QSTR_vex), MP_ROM_PTR(&vex_obj)},
};
static MP_DEFINE_CONST_DICT(globals, members);
const mp_obj_module_t host_module = {{&mp_type_module}, (mp_obj_dict_t *)&globals};
