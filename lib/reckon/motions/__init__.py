"""What acceleration do I want? Each motion is a step that never blocks, in plain maths."""
