// Costs are nanoseconds, or under QEMU the instructions that counter.c has put in a shared file.
#include <fcntl.h>
#include <sys/mman.h>
#include <time.h>

#include "port.h"
#include "py/gc.h"

static volatile uint32_t *instructions;
static uint32_t started, cost, bytes, collection;

static uint32_t read_clock(void) {
    struct timespec now;
    if (instructions) {
        return *instructions;
    }
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint32_t)now.tv_sec * 1000000000u + now.tv_nsec;
}

void meter_open(const char *counter_file) {
    if (counter_file) {
        instructions = mmap(NULL, 4, PROT_READ, MAP_SHARED, open(counter_file, O_RDONLY), 0);
    }
}

void meter_start(void) {
    started = read_clock();
}

void meter_stop(void) {
    cost += read_clock() - started;
}

void meter_write(void) {
    link_write_int(cost);
    link_write_int(bytes);
    link_write_int(collection);
    cost = bytes = collection = 0;
}

// A collection is timed by itself, and not as part of whichever tick it falls in.
void gc_collect(void) {
    uint32_t before = read_clock();
    gc_collect_start();
    threads_mark_stacks();
    gc_collect_end();
    collection = read_clock() - before;
    started += collection;
}

void *__real_gc_alloc(size_t size, unsigned flags);

void *__wrap_gc_alloc(size_t size, unsigned flags) {
    bytes += (size + MICROPY_BYTES_PER_GC_BLOCK - 1) & -MICROPY_BYTES_PER_GC_BLOCK;
    return __real_gc_alloc(size, flags);
}
