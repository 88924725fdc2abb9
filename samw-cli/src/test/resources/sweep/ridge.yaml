# Every term is least at 170, 150, 181, 140, 166, 190, 133, 158. The way there is a narrow valley,
# along which all eight must move together.
horizon: 1
policy:
  a: 0..200
  b: 0..200
  c: 0..200
  d: 0..200
  e: 0..200
  f: 0..200
  g: 0..200
  h: 0..200
random:
  shake: normal(0, 1)
  aim: normal(170, 5)
minimize: >
  (a - aim) ^ 2
  + 100 * (b - a + 20 + shake) ^ 2
  + 100 * (c - b - 31 + shake) ^ 2
  + 100 * (d - c + 41 + shake) ^ 2
  + 100 * (e - d - 26 + shake) ^ 2
  + 100 * (f - e - 24 + shake) ^ 2
  + 100 * (g - f + 57 + shake) ^ 2
  + 100 * (h - g - 25 + shake) ^ 2
