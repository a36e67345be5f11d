format: 4
title: Letters and the test
summary: The picture and the measures that format 4 added.
steps:
  - title: Counting
    scenario: {source: figure1}
    picture: dna
    question: Is f₄ above zero in this DNA?
    values:
      blue: {measure: blue_sites}
      red: {measure: red_sites}
      all: {measure: sites}
      bases: {measure: mutated_bases}
    requires: blue != red
    choices:
      - {text: "Yes", right_when: blue > red, feedback: Count the blue sites.}
      - {text: "No", right_when: blue < red, feedback: Count the red sites.}
    explanation: Of {all} sites on {bases} bases, {blue} are blue.
  - title: Testing
    question: Can Z be trusted?
    values:
      z: {measure: z}
      count: {measure: ancestors_counted}
      reliable: {measure: reliable}
    choices:
      - {text: "Yes", right_when: reliable = 1, feedback: It needs 20 ancestors.}
      - {text: "No", right_when: reliable = 0, feedback: It needs 20 ancestors.}
    explanation: Z is {z}, from {count} ancestors.
