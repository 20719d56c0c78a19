// What the brain is known to have, and no more. Where a speed-up is unknown, it is left off.
#include <alloca.h>
#include <stdint.h>
#include <sys/types.h>

// MICROPY_NLR_SETJMP must stay off: in this package it skips clean-ups after an exception.
#define MICROPY_FLOAT_IMPL MICROPY_FLOAT_IMPL_FLOAT
#define MICROPY_LONGINT_IMPL MICROPY_LONGINT_IMPL_MPZ
#define MICROPY_ENABLE_GC 1
#define MICROPY_GC_ALLOC_THRESHOLD 0
#define MICROPY_STACK_CHECK 1
#define MICROPY_ENABLE_SOURCE_LINE 1
#define MICROPY_ERROR_REPORTING MICROPY_ERROR_REPORTING_NORMAL
#define MICROPY_READER_POSIX 1
#define MICROPY_HELPER_LEXER_UNIX 1
#define MICROPY_USE_INTERNAL_PRINTF 0

#define MICROPY_PY_BUILTINS_COMPILE 1
#define MICROPY_PY_BUILTINS_STR_UNICODE 1
#define MICROPY_PY_COLLECTIONS_DEQUE 1
#define MICROPY_PY_BUILTINS_ENUMERATE 0
#define MICROPY_PY_BUILTINS_FILTER 0
#define MICROPY_PY_BUILTINS_REVERSED 0
#define MICROPY_PY___FILE__ 0
#define MICROPY_PY_IO 0

extern const struct _mp_obj_module_t host_module;
#define MICROPY_PORT_BUILTIN_MODULES \
    {MP_ROM_QSTR(MP_QSTR__host), MP_ROM_PTR(&host_module)}, \
    {MP_ROM_QSTR(MP_QSTR_array), MP_ROM_PTR(&mp_module_uarray)}, \
    {MP_ROM_QSTR(MP_QSTR_collections), MP_ROM_PTR(&mp_module_collections)}, \
    {MP_ROM_QSTR(MP_QSTR_struct), MP_ROM_PTR(&mp_module_ustruct)}, \
    {MP_ROM_QSTR(MP_QSTR_sys), MP_ROM_PTR(&mp_module_sys)},

// The functions that have been handed to the simulator as callbacks.
#define MICROPY_PORT_ROOT_POINTERS void *callbacks;
#define MP_STATE_PORT MP_STATE_VM

void link_print(const char *text, size_t length);
#define MP_PLAT_PRINT_STRN(text, length) link_print(text, length)

typedef intptr_t mp_int_t;
typedef uintptr_t mp_uint_t;
typedef long mp_off_t;
