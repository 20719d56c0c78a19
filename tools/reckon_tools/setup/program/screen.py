"""What the brain's screen says."""

from vex import Brain


def write(*lines: str) -> None:
    """Show only these `lines`, of up to 46 characters each."""
    screen = Brain().screen
    screen.clear_screen()
    for index in range(len(lines)):
        screen.set_cursor(2 + index, 2)
        screen.print(lines[index])
