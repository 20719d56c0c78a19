// Usage: vm HEAP_BYTES FOLDER [COUNTER_FILE]. The simulator is at the other end of stdin and stdout.
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "port.h"
#include "py/gc.h"
#include "py/lexer.h"

int main(int count, char **arguments) {
    size_t bytes = atol(arguments[1]);
    char *heap = malloc(bytes);
    meter_open(count > 3 ? arguments[3] : NULL);
    gc_init(heap, heap + bytes);
    mp_init();
    mp_obj_list_init(MP_OBJ_TO_PTR(mp_sys_path), 0);
    mp_obj_list_init(MP_OBJ_TO_PTR(mp_sys_argv), 0);
    mp_obj_list_append(mp_sys_path, MP_OBJ_NEW_QSTR(qstr_from_str(arguments[2])));
    MP_STATE_PORT(callbacks) = mp_obj_new_list(0, NULL);
    threads_serve();
}

mp_import_stat_t mp_import_stat(const char *path) {
    struct stat found;
    return stat(path, &found) ? MP_IMPORT_STAT_NO_EXIST
           : S_ISDIR(found.st_mode) ? MP_IMPORT_STAT_DIR
                                    : MP_IMPORT_STAT_FILE;
}

void nlr_jump_fail(void *error) {
    fputs("the VM met an exception outside any thread\n", stderr);
    exit(1);
}
