title: Recent gene flow
story: >-
  Large populations split not long ago, and one gives genes to another soon after. Most ancestors
  lived before all the splits. A cut-off in time loses their signal, but far more of the noise.
sliders:
  fraction: {label: Share of gene flow, default: 0.3, least: 0, most: 0.6, step: 0.01}
  pulse: {label: Gene flow (generations ago), default: 60, least: 10, most: 140, step: 10}
  size: {label: Population size, default: 5000, least: 500, most: 10000, step: 500}
admixture: fraction
length: 2000000
sampled: [Sister, Recipient, Donor, Outgroup]
chromosomes: 20
relative: {name: Relative, ancestors: [Donor], start_time: 200}
model:
  time_units: generations
  defaults: {epoch: {start_size: $size}}
  demes:
    - {name: Oldest, epochs: [{end_time: 1000}]}
    - {name: Older, ancestors: [Oldest], epochs: [{end_time: 500}]}
    - {name: Old, ancestors: [Older], epochs: [{end_time: 150}]}
    - {name: Sister, ancestors: [Old]}
    - {name: Recipient, ancestors: [Old]}
    - {name: Donor, ancestors: [Older]}
    - {name: Outgroup, ancestors: [Oldest]}
  pulses:
    - {sources: [Donor], dest: Recipient, time: $pulse, proportions: [$fraction]}
