horizon: 1
random: {crash: bernoulli(0.03)}
maximize: 100 - 1000 * crash
