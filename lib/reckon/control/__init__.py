"""What volts give this acceleration? Plain maths: no devices, no sleeping and no threads."""
