"""What the brain's MicroPython has and lacks. The build checks it and the simulator keeps to it.

Much of this was read from the VM of a sibling brain, the IQ2.
"""


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


BUILTINS = _names("""
    abs all any bin bool bytearray bytes callable chr classmethod compile complex dict dir divmod
    eval exec float getattr globals hasattr hash hex id int isinstance issubclass iter len list
    locals map max min next object oct open ord pow print property range repr round set setattr
    sorted staticmethod str sum super tuple type zip Ellipsis __import__
    ArithmeticError AssertionError AttributeError BaseException EOFError Exception GeneratorExit
    ImportError IndentationError IndexError KeyError KeyboardInterrupt LookupError MemoryError
    NameError NotImplementedError OSError OverflowError RuntimeError StopAsyncIteration
    StopIteration SyntaxError SystemExit TypeError UnicodeError ValueError ZeroDivisionError
""")

# MicroPython finds each of these with a `u` before its name too.
TWO_NAMES = _names("array binascii collections io json random re select struct time")
MODULES = _names("vex math cmath sys gc micropython builtins _thread uasyncio")
MODULES |= TWO_NAMES | {f"u{name}" for name in TWO_NAMES}
# The files in which VEX keeps some of the classes that `vex` gives.
PARTS_OF_VEX = _names("motorgroup drivetrain smartdrive")

# MicroPython can be built with these, but nobody has seen them on a brain.
DOUBTFUL = _names("""
    delattr frozenset memoryview slice NotImplemented collections.OrderedDict math.acosh math.asinh
    math.atanh math.cosh math.erf math.erfc math.expm1 math.factorial math.gamma math.lgamma
    math.sinh math.tanh
""")

# Only for the modules whose contents are known.
MEMBERS = {
    "math": _names("""
        e pi sqrt pow exp log sin cos tan asin acos atan atan2 ceil floor trunc copysign fabs fmod
        frexp ldexp modf isfinite isinf isnan radians degrees
    """),
    "collections": _names("deque namedtuple"),
    "gc": _names("collect enable disable isenabled mem_free mem_alloc"),
    "random": _names("getrandbits seed randrange randint choice random uniform"),
    "time": _names("sleep sleep_ms sleep_us time ticks_ms ticks_us ticks_add ticks_diff"),
}
MEMBERS |= {f"u{name}": MEMBERS[name] for name in TWO_NAMES & MEMBERS.keys()}

# Importing from these is harmless as long as only annotations use the names.
TYPING_MODULES = _names("typing typing_extensions collections.abc __future__")

MISSING_METHODS = _names("splitlines partition rpartition center")

IGNORED_SPECIAL_METHODS = _names("""
    __radd__ __rsub__ __rmul__ __rtruediv__ __rfloordiv__ __rmod__ __rpow__ __rmatmul__
    __setattr__ __delattr__ __get__ __set__ __float__
""")

REMEDIES = {
    "enumerate": "Loop over range(len(items)) instead.",
    "frozenset": "Use set or a tuple instead.",
    "memoryview": "Use a bytearray instead.",
    "input": "Read the controller or the touch screen instead.",
    "NotImplemented": "Raise TypeError instead.",
    "collections.OrderedDict": "Use a list of pairs instead.",
    "collections.defaultdict": "Use dict.setdefault instead.",
    "asyncio": "Use `import uasyncio as asyncio`.",
    "threading": "Use vex's Thread instead.",
    "os": "Use brain.sdcard or open() for files.",
    "enum": "Use plain constants instead.",
    "dataclasses": "Use a plain class or collections.namedtuple instead.",
    "abc": "Use a plain class instead.",
    "itertools": "Use plain loops instead.",
    "functools": "Use a lambda or a plain loop instead.",
    "traceback": "Use sys.print_exception instead.",
    "splitlines": 'Use split("\\n") instead.',
    "partition": "Use split(separator, 1) instead.",
    "rpartition": "Use rsplit(separator, 1) instead.",
    "center": 'Use "{:^20}".format(text) instead.',
}


def doubtful(name: str) -> str:
    """The message for something that the brain may lack."""
    return f"the brain's Python may have no `{name}`. {REMEDIES.get(name, 'Try it on a brain.')}"


def missing(name: str, remedy: str = "Write your own, or do without it.") -> str:
    """The message for something that the brain lacks."""
    return f"the brain's Python has no `{name}`. {REMEDIES.get(name, remedy)}"
