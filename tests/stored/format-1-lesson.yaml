format: 1
title: Figure 1 in two steps
summary: A sum over trees.
scenario: {source: figure1}
steps:
  - title: The sign
    question: Is the expected f₄ positive?
    picture: histogram
    values:
      total: {measure: mean}
      doubled: {measure: mean, scenario: {mutation_rate: 0.1}}
    choices:
      - {text: "No", right_when: total <= 0, feedback: Count the blue bases again.}
      - {text: "Yes", right_when: total > 0, feedback: Blue outweighs red.}
    explanation: It is {total}, or {doubled} at twice the rate.
  - title: The red ancestor
    function: (F(X) - F(Y))*(F(U) - F(V))
    question: Click a branch where a mutation would lower f₄.
    click: lowers
    explanation: It joins X with V.
