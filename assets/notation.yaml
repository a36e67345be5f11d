# The text of /notation. Each symbol's `function` is drawn on Figure 1's first tree.
symbols:
  - symbol: ARG
    name: Ancestral recombination graph
    meaning: Who inherited which stretch of chromosome from whom. At each position it is a tree, such as this one.
    function: 0*path(X,Y)
  - symbol: F_X
    name: Share that inherits
    meaning: The share of group X that inherits from an ancestor. A node stands for the branch above it.
    function: F(X)
    groups: {X: [0, 1]}
  - symbol: "[x↔y]"
    name: Path
    meaning: 1 for an ancestor from whom x or y inherits, but not both. Its length is t, in generations.
    function: path(X,Y)
    groups: {x: [0], y: [1]}
  - symbol: "[X↔X]"
    name: Path within a group
    meaning: The share of pairs whose path uses a branch. Summed over mutations, it gives the diversity π.
    function: path(X,X)
    groups: {X: [0, 1, 2]}
  - symbol: χ
    name: Test function
    meaning: A value for each ancestor at each position. This one is f₄'s, (F_X − F_Y)(F_U − F_V).
    function: (F(X) - F(Y))*(F(U) - F(V))
  - symbol: S_xu|yv
    name: Internal branch
    meaning: The length of the branch that separates x and u from y and v. Here, three generations.
    function: path(X,V)*path(Y,U)
terms:
  - [μ, "Mutation rate, per base per generation", "10⁻⁸: one mutation in 100 million bases"]
  - [G, "The region's length", "20–60 kb: G = 40,000"]
  - [M(χ), "χ added up over the mutations that happened", "3 blue and 1 red give 2"]
  - [μ(χ), "The mean of M(χ): χ added up over ancestors, times the rate", "Figure 1: 10 × 0.05 = 0.5"]
  - [sd, "Standard deviation; on a fixed ARG, √μ(χ²) / G", "Figure 1: √0.7 / 10 = 0.084"]
  - [Standard error, "The sd of a mean of replicates", "sd 0.084 and 100 replicates give 0.0084"]
  - [Monte Carlo, "Drawing the mutations many times, and looking", "The mean of 1,000 draws of f₄"]
  - [Observable, "Known from genotypes, without knowing which allele is new", "(F_X − F_Y)² is; F_X − F_Y is not"]
  - [Infinite sites, "Every mutation hits a new site", "2 mutations on a path give 2 differences"]
  - ["d(X,Y)", "Divergence: differences per base between X and Y", "t = 20,000 and μ = 10⁻⁸ give 0.0002"]
  - ["f₂, f₃", "Drift between two groups; drift of one away from two others", "f₂ = d(X,Y) − (π(X) + π(Y))/2"]
  - ["ABBA, BABA", "Sites where y sides with u, and where x does", "f₄ = BABA − ABBA"]
  - [D, "f₄ as a share of all such sites", "30 BABA and 10 ABBA give 0.5"]
  - [N_k(x), "Mutations on pair x's path in window k", "N_k(x,y) counts those on both pairs' paths"]
  - [C, "Theorem 2's estimate of how two pairs' times vary together", "The counts' covariance, less shared mutations"]
  - [θ, "4Nμ, the mean π in a population of N diploids", "N = 5,000 and μ = 10⁻⁸ give 0.0002"]
  - [ξ_n, "The share of sites with n mutations on a path", "μt = 0.1 gives ξ_2 = 0.0045"]
results:
  - [Figure 1, "f₄ by tree and by ancestor", figure1, {}]
  - [Theorem 1, "f₄ as a sum over ancestors, and over quartets", f4, {f4_tab: quartet}]
  - ["Definition 1, Figure 2", Paths, paths, {}]
  - [Example 1, "A count that cannot be observed", paths, {paths_tab: unseen}]
  - [Example 2, "Divergence and π", paths, {paths_tab: integral}]
  - [After Example 2, "π measures the tree, not θ", randomness, {randomness_tab: theta}]
  - [Definition 2, Observable statistics, build, {}]
  - [Lemma 1, "Campbell's generating function", mutations, {mutations_tab: campbell}]
  - [Lemma 2, Mean and covariance, mutations, {mutations_tab: covariance}]
  - [Lemmas 3 and 4, Moments of products, build, {build_tab: moments}]
  - [Theorem 2, Covariance of coalescence times, coalescence, {coalescence_tab: bias}]
  - [Theorem 3, Covariance of heterozygosities, coalescence, {coalescence_tab: heterozygosity}]
  - [Infinite sites, "Sites hit more than once", assumptions, {assumptions_tab: counts}]
  - [Discussion, "Recombination in a fixed pedigree", randomness, {randomness_tab: sources}]
  - [Discussion, "Uneven mutation", assumptions, {assumptions_tab: uneven}]
  - [Discussion, "Linked selection", assumptions, {assumptions_tab: selection}]
differences:
  - [Figure 1, "E[f₄] = 10μ", "μ. The sum 10μ is still to be divided by the ten bases."]
  - [Lemma 3, "A formula for μ(φψ) from moments", "For two functions it gives −μ(φ)μ(ψ). The estimator used here is for a product of means."]
  - ["Theorem 2, variance", "The appendix's expanded sum", "A closed form, which agrees with Lemma 3 where that sum does not."]
  - ["Theorem 2, bound", "var C ≤ ε³/(n|W|)", "A guide only. It fails with few mutations a window, or with unequal windows."]
  - ["Theorem 2, centre", "The genome-wide mean", "The plain mean of the window means, which differs for unequal windows."]
  - ["Theorem 3, mean", "The coefficient G − 1", "G + 1 gives the mean that the theorem claims."]
  - ["Theorem 3, variance", "The variance of M(φ)M(ψ)", "It lacks some terms; the exact variance is used."]
  - [Finite sites, "n!·ξ_n/ξ_0 estimates a moment of μt", "It weights sites by exp(−μt), so only where μt is small."]
  - [After Example 2, "More samples remove the mutation noise in π", "It tends to θ/3. A longer region is what shrinks it."]
citation: >-
  Peter L. Ralph (2019). An empirical approach to demographic inference with genomic data.
  Theoretical Population Biology 127, 91–101. doi:10.1016/j.tpb.2019.03.005; arXiv:1505.05816.
