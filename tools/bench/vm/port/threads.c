// Threads, of which one runs at a time: the one that the simulator's next message is for.
// A message is a slot's number, a kind and a value. A killed thread just gets no more.
#include <ucontext.h>

#include "port.h"
#include "py/compile.h"
#include "py/gc.h"
#include "py/stackctrl.h"

enum { ANSWER, FAILURE, CALL, EVALUATE };
enum { STACK_BYTES = 1 << 17 };

typedef struct {
    ucontext_t registers;
    char *lowest;  // What of its stack is in use; NULL once it has ended.
    char stack[STACK_BYTES] __attribute__((aligned(16)));
} thread_t;

static thread_t threads[SLOTS];
static ucontext_t switchboard;
static int addressee, kind;
int threads_running;

static void read_address(void) {
    addressee = link_read_int();
    kind = link_read_int();
}

static void run(void) {
    thread_t *self = &threads[threads_running];
    mp_state_ctx.thread = (mp_state_thread_t){0};
    mp_stack_set_top(self->stack + STACK_BYTES);
    mp_stack_set_limit(STACK_BYTES - 16384);
    mp_globals_set(&MP_STATE_VM(dict_main));
    mp_locals_set(&MP_STATE_VM(dict_main));
    nlr_buf_t catcher;
    if (nlr_push(&catcher) == 0) {
        mp_obj_t job = link_read(), *parts = &job;
        size_t count = 1;
        if (kind == CALL) {
            mp_obj_get_array(job, &count, &parts);
        } else {
            const char *text = mp_obj_str_get_data(job, &count);
            mp_lexer_t *lexer = mp_lexer_new_from_str_len(MP_QSTR_eval, text, count, 0);
            mp_parse_tree_t tree = mp_parse(lexer, MP_PARSE_EVAL_INPUT);
            job = mp_compile(&tree, MP_QSTR_eval, false);
            count = 1;
        }
        meter_start();
        mp_obj_t result = mp_call_function_n_kw(parts[0], count - 1, 0, parts + 1);
        meter_stop();
        nlr_pop();
        link_open("done");
        link_write(result);
    } else {
        mp_obj_print_exception(&mp_plat_print, MP_OBJ_FROM_PTR(catcher.ret_val));
        meter_stop();
        link_open("failed");
        link_write(MP_OBJ_NEW_QSTR(mp_obj_get_type(MP_OBJ_FROM_PTR(catcher.ret_val))->name));
    }
    self->lowest = NULL;
    read_address();
}

void threads_serve(void) {
    read_address();
    for (;;) {
        thread_t *next = &threads[threads_running = addressee];
        if (kind >= CALL) {
            getcontext(&next->registers);
            next->registers.uc_stack = (stack_t){.ss_sp = next->stack, .ss_size = STACK_BYTES};
            next->registers.uc_link = &switchboard;
            makecontext(&next->registers, run, 0);
        }
        swapcontext(&switchboard, &next->registers);
    }
}

mp_obj_t threads_await_answer(void) {
    read_address();
    if (addressee != threads_running || kind >= CALL) {
        mp_state_thread_t mine = mp_state_ctx.thread;
        thread_t *self = &threads[threads_running];
        self->lowest = (char *)&mine - 256;
        swapcontext(&self->registers, &switchboard);
        mp_state_ctx.thread = mine;
    }
    mp_obj_t value = link_read();
    meter_start();
    if (kind == FAILURE) {  // The name of a built-in exception, and its message.
        size_t count;
        mp_obj_t *parts;
        mp_obj_get_array(value, &count, &parts);
        nlr_raise(mp_call_function_1(mp_load_global(mp_obj_str_get_qstr(parts[0])), parts[1]));
    }
    return value;
}

void threads_mark_stacks(void) {
    thread_t *self = &threads[threads_running];
    getcontext(&self->registers);
    self->lowest = (char *)&self - 256;
    for (thread_t *each = threads; each < threads + SLOTS; each++) {
        if (each->lowest) {
            size_t words = (each->stack + STACK_BYTES - each->lowest) / sizeof(void *);
            gc_collect_root((void **)(each->stack + STACK_BYTES) - words, words);
            gc_collect_root((void **)&each->registers, sizeof(ucontext_t) / sizeof(void *));
        }
    }
}
