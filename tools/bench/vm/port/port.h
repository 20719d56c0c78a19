#include "py/runtime.h"

// link.c: values on stdin and stdout, in the part of CPython's marshal format that is needed.
void link_open(const char *kind);
void link_open_tuple(int32_t length);
void link_write(mp_obj_t value);
mp_obj_t link_read(void);
int32_t link_read_int(void);
void link_write_int(int32_t value);

// remote.c: the simulator's objects, by number.
extern const mp_obj_type_t remote_type;
mp_obj_t remote_numbered(int number);
int remote_number(mp_obj_t remote);

// threads.c
enum { SLOTS = 129 };
extern int threads_running;
void threads_serve(void);
mp_obj_t threads_await_answer(void);
void threads_mark_stacks(void);

// meter.c: what the program has cost since the last request, with the link's own work left out.
void meter_open(const char *counter_file);
void meter_start(void);
void meter_stop(void);
void meter_write(void);
