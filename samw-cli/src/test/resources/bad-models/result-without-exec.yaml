policy:
  S: 0..5
minimize: result
