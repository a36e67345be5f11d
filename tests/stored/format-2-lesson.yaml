format: 2
title: Gene flow in two steps
scenario: {source: archaic, length: 300 kb}
steps:
  - title: The history's mean
    question: What is the sign of f₄ over all ARGs?
    picture: populations
    values:
      usual: {measure: mean_over_args}
      young: {measure: mean, function: "(F(X) - F(Y))*(F(U) - F(V))*epoch(0, 3000)"}
    choices:
      - {text: Negative, right_when: usual < 0, feedback: Red outweighs blue.}
      - {text: Positive, right_when: usual > 0, feedback: Look again.}
    explanation: It is {usual}; young ancestors give {young} here.
  - title: A published history
    scenario: {source: HomSap/AncientEurasia_9K19, length: 20 kb}
    function: path(X,Y)
    question: Click a branch between X and Y.
    picture: time
    values:
      apart: {measure: mean}
    click: raises
    explanation: They differ by {apart}.
