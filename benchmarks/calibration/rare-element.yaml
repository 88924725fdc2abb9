# A fire is as rare at each of 12 sites, but only site 7 holds anything of value.
name: One warehouse among many sheds
horizon: 1
sets:
  site: 0..11
constants:
  worth[site]: if(site == 7, 2_000_000, 10)
policy:
  sprinklers: [0, 1]
random:
  fire[site]: bernoulli(1e-6)
let:
  damage: sum(fire[site] * worth[site] for site)
minimize: 8.11 + 0.89 * sprinklers + damage * if(sprinklers, 0.5, 1)
