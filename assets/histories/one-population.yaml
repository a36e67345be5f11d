title: One population
story: One population of constant size mates at random. X, Y, U and V are arbitrary parts of one sample.
sliders:
  size: {label: Population size, default: 5000, least: 500, most: 20000, step: 500}
sampled: [Population]
chromosomes: 8
model:
  time_units: generations
  demes:
    - {name: Population, epochs: [{start_size: $size}]}
