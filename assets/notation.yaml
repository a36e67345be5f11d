# The text of /notation. Each symbol's `function` is drawn on Figure 1's first tree.
# A term explains itself on every page, or on its `pages`, wherever it is `written` in one of these
# ways: by default as it stands here, or in lower case. A meaning has no subscripts.
symbols:
  - symbol: ARG
    name: Ancestral recombination graph
    meaning: Who inherited what from whom. At each position, a tree.
    function: 0*path(X,Y)
  - symbol: F_X
    name: Share that inherits
    meaning: How much of group X inherits from an ancestor.
    function: F(X)
    groups: {X: [0, 1]}
  - symbol: "[x↔y]"
    name: Path
    meaning: 1 for an ancestor of x or y, but not of both.
    function: path(X,Y)
    groups: {x: [0], y: [1]}
  - symbol: "[X↔X]"
    name: Path within a group
    meaning: The share of pairs whose path uses a branch. It gives π.
    function: path(X,X)
    groups: {X: [0, 1, 2]}
  - symbol: χ
    name: Test function
    meaning: A value for each ancestor. For f₄, (F_X − F_Y)(F_U − F_V).
    function: (F(X) - F(Y))*(F(U) - F(V))
  - symbol: S_xu|yv
    name: Internal branch
    meaning: The length of the branch that parts x and u from y and v.
    function: path(X,V)*path(Y,U)
terms:
  ARG:
    meaning: "Ancestral recombination graph: who inherited which stretch of chromosome from whom. At each position it is a tree."
    example: "Figure 1: three trees on ten bases"
    written: [ARG, ARGs]
  Lineage:
    meaning: The line of ancestors from whom a stretch of chromosome came, followed back in time.
    example: A branch of a tree
    written: [lineage, lineages, Lineages]
  Coalescence:
    meaning: Two lineages meeting in a common ancestor, going back in time.
    example: Two siblings' copies of one parental chromosome
  Recombination:
    meaning: A parent passes on a chromosome that is pieced together from its own two.
    example: The left part from its mother's copy, the rest from its father's
    written: [recombination, Recombination, recombinations]
  Gene flow:
    meaning: Individuals from one population having children in another. Also called admixture.
    example: Neanderthals into Europeans
    written: [gene flow, Gene flow, admixture]
  f₄:
    meaning: "Blue sites less red ones, per base. Blue matches X with U and Y with V; red matches Y with U and X with V. For groups, it is the mean over one chromosome from each."
    example: Only Y and U carry one mutation in 10 bases, so f₄ = −0.1
    written: [f₄]
  χ:
    meaning: "Chi, a test function: what a mutation in an ancestor would add to the statistic."
    example: +1 on a blue branch of Figure 1
  F_X:
    meaning: The share of a group's samples that inherit from an ancestor.
    example: One of X's two gives 1/2
    written: [F_X, F_x, F(X), F(x)]
  Path:
    meaning: The branches from two samples up to their common ancestor, written with ↔. A mutation there makes the two differ.
    example: "[x↔y]"
  Divergence:
    meaning: The mean number of differences per base between a member of one group and one of another, d.
    example: A path of 20,000 generations and μ = 10⁻⁸ give 0.0002
  π:
    meaning: "Pi, the diversity: the mean number of differences per base between two members of one group."
    example: About 0.001 in humans
  θ:
    meaning: "Theta, 4Nμ: the mean of π per base over all ARGs of a population of N diploids. A locus of G bases has θG."
    example: N = 5,000 and μ = 10⁻⁸ give 0.0002
    written: [θ, θG]
  μ:
    meaning: Mu, the mutation rate per base per generation.
    example: "10⁻⁸: one mutation in 100 million bases"
  μt:
    meaning: "The mutation rate times a path's length in generations: the mutations expected on it at one site."
    example: About 0.001 between two humans
  G:
    meaning: The region's length, in bases.
    example: "20–60 kb: G = 40,000"
  M(χ):
    meaning: χ added up over the mutations that happened.
    example: 3 blue and 1 red give 2
    written: [M(χ)]
  μ(χ):
    meaning: "The mean of M(χ): χ added up over ancestors, times the mutation rate."
    example: "Figure 1: 10 × 0.05 = 0.5"
    written: [μ(χ)]
  sd:
    meaning: "Standard deviation: how far a value typically falls from its mean when something is drawn again."
    example: "Figure 1, over mutation: √μ(χ²) / G = 0.084"
  Standard error:
    meaning: The sd of an estimate. The number after ± is one.
    example: sd 0.084 and 100 replicates give 0.0084
    written: [standard error, standard errors, Standard error, Standard errors]
  Analytic:
    meaning: Worked out exactly from the branches, with no random mutations.
    example: "Figure 1: f₄ has mean μ"
  Monte Carlo:
    meaning: Drawing the mutations at random many times, and looking at what comes out.
    example: The mean of 1,000 draws of f₄
    written: [Monte Carlo, Monte-Carlo]
  Replicate:
    meaning: One fresh set of mutations on the same trees.
    example: 1,000 replicates make one histogram
    written: [replicate, replicates]
  Engine:
    meaning: "How replicates are drawn. “Poisson counts” draws only how many mutations fall on each kind of branch. msprime places each one and reads the genotypes: slower, but an independent check."
    example: Both give the same distribution
    written: [engine, Poisson counts]
  Poisson:
    meaning: The distribution of a count of rare, independent events. Its variance equals its mean.
    example: With mean 100, the sd is 10
  Seed:
    meaning: The number that picks one of a history's random ARGs. The same seed gives the same ARG.
    example: “New ARG” takes the next
  Window:
    meaning: A stretch of the region in which a statistic is worked out on its own.
    example: 100 windows of 20 kb
    written: [window, windows]
  Jackknife:
    meaning: A standard error found by leaving out one block of the chromosome at a time. It takes in the luck of ancestry too.
    example: 20 blocks of 100 kb
  Z:
    meaning: A statistic divided by its standard error. Beyond ±3 it is usually taken to differ from zero.
    example: −6 with error 2 gives −3
  Genotype:
    meaning: Which allele a sample has at a site. It does not show when, where or in whom a mutation arose.
    example: A, A, G, A
    written: [genotypes, Genotypes]
  Observable:
    meaning: "Known from genotypes alone: zero when nobody carries the mutation, and the same when carriers and the others swap."
    example: (F_X − F_Y)² is; F_X − F_Y is not
  Infinite sites:
    meaning: The assumption that every mutation hits a new site.
    example: 2 mutations on a path give 2 differences
  f₂, f₃:
    meaning: f₂ is how far two groups' allele frequencies have drifted apart; f₃ is how far one has drifted from two others.
    example: f₂ = d(X,Y) − (π(X) + π(Y))/2
    written: [f₂, f₃]
  ABBA, BABA:
    meaning: "The alleles of x, y, u and v at a site. In ABBA, y shares its allele with u, and x with v. In BABA, x shares with u, and y with v."
    example: f₄ = BABA − ABBA
    written: [ABBA, BABA]
  D:
    meaning: f₄ as a share of all ABBA and BABA sites.
    example: 30 BABA and 10 ABBA give 0.5
    pages: [build]
  Delta method:
    meaning: Approximating a ratio by a straight line near its mean.
    example: The mean of D
    written: [delta method, delta-method]
  Covariance:
    meaning: How much two quantities rise and fall together. It is zero if they are independent.
    example: That of a quantity with itself is its variance
  N_k(p):
    meaning: The number of mutations on a pair's path in window k. With two pairs, those on both paths.
    example: N_k(p,q) is at most N_k(p)
    written: [N_k(p), "N_k(p,q)"]
  C:
    meaning: "Theorem 2's estimate of how two pairs' coalescence times vary together: the covariance of their counts, less the part due to shared mutations."
    example: On one tree with an even rate, its mean is 0
    pages: [coalescence, lessons]
  ξ_n:
    meaning: Xi, the share of sites with n mutations on a path.
    example: μt = 0.1 gives ξ_2 = 0.0045
    written: [ξ_n]
  Theorem 1:
    meaning: The paper's result that the mean of f₄ is a sum over ancestors, with a bound on its variance.
    example: "“The maths”, on the page of f₄"
    written: [Theorem 1]
  epoch:
    meaning: epoch(a, b) is 1 for ancestors who lived from a to b generations ago, and 0 for the others.
    example: epoch(0, 1) picks out today's samples
    written: ["epoch(0, 1)", "epoch(0, 3000)"]
  msprime:
    meaning: The program that simulates the ARGs here, and can place mutations on them.
    example: The slower of the two engines
  Jukes–Cantor:
    meaning: The simplest model of mutation, in which a base changes to each of the other three with equal chance.
    example: A second hit undoes the first one time in three
  CpG:
    meaning: A base C followed by a G. In mammals such sites mutate about ten times as often as others.
    example: About 1% of the human genome
  Selection coefficient:
    meaning: How many more offspring an allele's carriers have on average, as a share.
    example: "0.05: 5% more"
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
  - [Lemmas 3 and 4, Moments of products, mutations, {mutations_tab: covariance, products: true}]
  - [Theorem 2, Covariance of coalescence times, coalescence, {coalescence_tab: bias}]
  - [Theorem 3, Covariance of heterozygosities, coalescence, {coalescence_tab: heterozygosity}]
  - [Infinite sites, "Sites hit more than once", assumptions, {assumptions_tab: counts}]
  - [Discussion, "Recombination in a fixed pedigree", randomness, {randomness_tab: sources}]
  - [Discussion, "Uneven mutation", assumptions, {assumptions_tab: uneven}]
  - [Discussion, "Linked selection", assumptions, {assumptions_tab: selection}]
  - [Discussion, "Mutations independent of the ARG", assumptions, {assumptions_tab: selected}]
differences:
  - [Figure 1, "E[f₄] = 10μ", "μ. The sum 10μ is still to be divided by the ten bases."]
  - [Lemma 3, "A formula for μ(φψ) from moments", "For two functions it gives −μ(φ)μ(ψ). The estimator used here is for a product of means."]
  - ["Theorem 2, variance", "The appendix's expanded sum", "A closed form, which agrees with Lemma 3 where that sum does not."]
  - ["Theorem 2, bound", "var C ≤ ε³/(n|W|)", "A guide only. It fails with few mutations a window, or with unequal windows."]
  - ["Theorem 2, centre", "The genome-wide mean", "The plain mean of the window means, which differs for unequal windows."]
  - ["Theorem 3, mean", "The coefficient G − 1", "G + 1 gives the mean that the theorem claims."]
  - ["Theorem 3, variance", "The variance of M(φ)M(ψ)", "It lacks some terms; the exact variance is used."]
  - [Finite sites, "n!·ξ_n/ξ_0 estimates a moment of μt", "It weights sites by exp(−μt), so only where μt is small."]
  - [After Example 2, "More samples remove the mutation noise in π", "Its variance tends to θ/(3G). A longer region is what shrinks it."]
citation: >-
  Peter L. Ralph (2019). An empirical approach to demographic inference with genomic data.
  Theoretical Population Biology 127, 91–101. doi:10.1016/j.tpb.2019.03.005; arXiv:1505.05816.
