"""The expression tree: parse, evaluate, check dimensions, rearrange and print."""
