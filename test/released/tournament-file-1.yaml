formatVersion: 1
game: oneshot
agents:
  - nice
  - greedy:concessionExponent=0.2
days: 2..3
per-level: [2, 2]
set: { margin: 0.1..0.3 }
configs: 1
statistic: median
seed: 4
workers: 1
