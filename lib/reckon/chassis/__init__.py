"""What a team calls: the `Chassis`, its handles, and the wiring behind them."""
