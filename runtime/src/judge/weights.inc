{"hearing", 4.6},
{"change", 1},
