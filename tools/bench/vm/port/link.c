// A list stands for an object that stays put: [n] for the simulator's, [-n] for a function here.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "port.h"

static void take(void *into, size_t bytes) {
    if (bytes && fread(into, bytes, 1, stdin) != 1) {
        exit(0);  // The simulator has finished.
    }
}

static int32_t take_int(void) {
    int32_t value;
    take(&value, 4);
    return value;
}

static void put(char tag, int32_t value) {
    putchar(tag);
    fwrite(&value, 4, 1, stdout);
}

static void put_text(char tag, const void *text, size_t length) {
    put(tag, length);
    fwrite(text, 1, length, stdout);
}

void link_write_int(int32_t value) {
    put('i', value);
}

void link_open_tuple(int32_t length) {
    put('(', length);
}

int32_t link_read_int(void) {
    fflush(stdout);
    getchar();
    return take_int();
}

// A request is (cost, bytes, collection, kind, details). The caller writes the details.
void link_open(const char *kind) {
    put('(', 5);
    meter_write();
    put_text('u', kind, strlen(kind));
}

void link_print(const char *text, size_t length) {
    meter_stop();
    link_open("print");
    put_text('s', text, length);
    meter_start();
}

void link_write(mp_obj_t value) {
    mp_buffer_info_t buffer;
    if (value == mp_const_none || mp_obj_is_bool(value)) {
        putchar(value == mp_const_none ? 'N' : value == mp_const_true ? 'T' : 'F');
    } else if (mp_obj_is_int(value)) {
        put('i', mp_obj_get_int(value));
    } else if (mp_obj_is_float(value)) {
        double wide = mp_obj_get_float(value);
        putchar('g');
        fwrite(&wide, 8, 1, stdout);
    } else if (mp_obj_is_type(value, &remote_type)) {
        put('[', 1);
        put('i', remote_number(value));
    } else if (mp_get_buffer(value, &buffer, MP_BUFFER_READ)) {
        put_text(mp_obj_is_str(value) ? 'u' : 's', buffer.buf, buffer.len);
    } else if (mp_obj_is_callable(value)) {
        mp_obj_list_append(MP_STATE_PORT(callbacks), value);
        put('[', 1);
        put('i', -mp_obj_get_int(mp_obj_len(MP_STATE_PORT(callbacks))));
    } else if (mp_obj_len_maybe(value) != MP_OBJ_NULL) {
        mp_int_t length = mp_obj_get_int(mp_obj_len(value));
        put('(', length);
        for (mp_int_t index = 0; index < length; index++) {
            link_write(mp_obj_subscr(value, MP_OBJ_NEW_SMALL_INT(index), MP_OBJ_SENTINEL));
        }
    } else {
        putchar('N');
    }
}

mp_obj_t link_read(void) {
    char tag;
    take(&tag, 1);
    if (tag == 'N' || tag == 'T' || tag == 'F') {
        return tag == 'N' ? mp_const_none : mp_obj_new_bool(tag == 'T');
    }
    if (tag == 'g') {
        double wide;
        take(&wide, 8);
        return mp_obj_new_float(wide);  // Here a reading is rounded, as it is on the brain.
    }
    int32_t size = take_int();
    if (tag == 'i') {
        return mp_obj_new_int(size);
    }
    if (tag == 'l') {  // In digits of 15 bits.
        long long value = 0;
        for (int place = 0; place < abs(size); place++) {
            uint16_t digit;
            take(&digit, 2);
            value |= (long long)digit << 15 * place;
        }
        return mp_obj_new_int_from_ll(size < 0 ? -value : value);
    }
    if (tag == '[') {
        mp_int_t number = mp_obj_get_int(link_read());
        mp_obj_t index = MP_OBJ_NEW_SMALL_INT(-number - 1);
        return number >= 0 ? remote_numbered(number)
                           : mp_obj_subscr(MP_STATE_PORT(callbacks), index, MP_OBJ_SENTINEL);
    }
    if (tag == '(') {
        mp_obj_tuple_t *items = MP_OBJ_TO_PTR(mp_obj_new_tuple(size, NULL));
        for (int index = 0; index < size; index++) {
            items->items[index] = link_read();
        }
        return MP_OBJ_FROM_PTR(items);
    }
    vstr_t text;
    vstr_init_len(&text, size);
    take(text.buf, size);
    return mp_obj_new_str_from_vstr(tag == 'u' ? &mp_type_str : &mp_type_bytes, &text);
}
