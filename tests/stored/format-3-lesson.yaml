format: 3
title: Graphs and mutations
summary: The pictures that format 3 added.
steps:
  - title: A small ARG
    recombinations: 2
    question: How many trees are there?
    picture: graph
    values:
      count: {measure: trees}
    choices:
      - {text: "{count}", right_when: always, feedback: One more than the recombinations.}
      - {text: One, right_when: count = 1, feedback: Each recombination adds one.}
    explanation: There are {count}.
  - title: Set after set
    scenario: {source: HomSap/OutOfAfrica_3G09, length: 20 kb}
    function: path(X,Y)
    question: Is the variance of a count its mean?
    picture: film
    values:
      mean: {measure: sum}
      variance: {measure: sum_variance}
    choices:
      - {text: "Yes", right_when: variance = mean, feedback: The count is Poisson.}
      - {text: "No", right_when: variance != mean, feedback: Some pairs share a branch.}
    explanation: They are {variance} and {mean}.
