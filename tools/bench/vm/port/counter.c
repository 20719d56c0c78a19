// A QEMU plugin that keeps a count of the guest's instructions in the file named by its argument.
#include <fcntl.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>

// Debian ships no header for plugins.
size_t qemu_plugin_tb_n_insns(const void *block);
void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t id, void (*callback)(uint64_t, void *));
void qemu_plugin_register_vcpu_tb_exec_cb(void *block, void (*callback)(unsigned, void *), int flags,
                                          void *data);

int qemu_plugin_version = 1;
static uint32_t *count;

static void on_run(unsigned cpu, void *length) {
    *count += (uintptr_t)length;
}

static void on_translate(uint64_t id, void *block) {
    qemu_plugin_register_vcpu_tb_exec_cb(block, on_run, 0, (void *)qemu_plugin_tb_n_insns(block));
}

int qemu_plugin_install(uint64_t id, const void *info, int argc, char **argv) {
    int file = open(strchr(argv[0], '=') + 1, O_RDWR);
    count = mmap(NULL, 4, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    qemu_plugin_register_vcpu_tb_trans_cb(id, on_translate);
    return count == MAP_FAILED;
}
