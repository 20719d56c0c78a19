# Runs in a folder beside MicroPython's py/. See ../compiler.py.
include ../py/mkenv.mk

# Under any other name, the rules ask for extmod/, which the source package lacks.
PROG = mpy-cross
include $(TOP)/py/py.mk

CFLAGS = -I. -I$(BUILD) -I$(TOP) -std=gnu99 -Os -DNDEBUG -fno-pie -ffp-contract=off $(TARGET_FLAGS)
LDFLAGS = -static -no-pie -lm -Wl,--wrap=gc_alloc $(TARGET_FLAGS)

SRC_C = main.c link.c meter.c remote.c threads.c
SRC_QSTR += $(SRC_C)
OBJ = $(PY_CORE_O) $(addprefix $(BUILD)/, $(SRC_C:.c=.o))

include $(TOP)/py/mkrules.mk
