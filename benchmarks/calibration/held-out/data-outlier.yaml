# One claim in the middle of 100,000 makes two fifths of their total.
name: An outlier in a history of claims
horizon: 1
sets:
  row: 0..99_999
constants:
  history[row]: if(row == 61_803, 200_000, row % 7)
policy:
  insure: [0, 1]
random:
  claim: choice(history)
minimize: 5.11 + if(insure, 0.89 + min(claim, 100_000), claim)
