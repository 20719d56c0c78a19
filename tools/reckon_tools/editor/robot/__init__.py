"""The real robot, as the page sees it. link.py has the cable, and record.py what it carried."""
