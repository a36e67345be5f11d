# The made-up history behind the genotypes that /genotypes opens on. Coast is a recent mixture.
time_units: generations
defaults: {epoch: {start_size: 1000}}
demes:
  - {name: Oldest, epochs: [{end_time: 2400}]}
  - {name: Far, ancestors: [Oldest]}
  - {name: Older, ancestors: [Oldest], epochs: [{end_time: 1000}]}
  - {name: Lowland, ancestors: [Older], epochs: [{end_time: 400}]}
  - {name: Upland, ancestors: [Older], epochs: [{end_time: 600}]}
  - {name: South, ancestors: [Lowland]}
  - {name: Island, ancestors: [Lowland]}
  - {name: East, ancestors: [Upland]}
  - {name: Hills, ancestors: [Upland], epochs: [{end_time: 250}]}
  - {name: North, ancestors: [Hills]}
  - {name: West, ancestors: [Hills]}
  - {name: Coast, ancestors: [South, West], proportions: [0.7, 0.3], start_time: 40}
