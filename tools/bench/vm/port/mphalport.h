// This port has no hardware. Naming a pin type keeps py/mphal.h from asking for extmod/.
#define mp_hal_pin_obj_t int
