format: 1
title: Admixture and its look-alikes (an older lesson)
summary: Which histories make red ancestors, and what f₄ cannot tell apart.
scenario: {length: 1 Mb}
steps:
  - title: The trace of gene flow
    scenario: {length: 100 kb}
    text: >-
      X is African, Y European, U Neanderthal and V chimpanzee. In this exaggerated history,
      Neanderthals gave Europeans 30% of their ancestry.
    question: Click a branch where a mutation would lower f₄(X,Y;U,V).
    click: lowers
    explanation: >-
      An ancestor shared by Europeans and Neanderthals, more than by Africans, is red. Chance makes
      such ancestors too, so one of them shows nothing. Gene flow makes a surplus.

  - title: No gene flow
    scenario: {source: tree}
    text: Now the populations split and never meet again. The chromosome is a million bases long.
    question: Which branches will its trees have?
    picture: time
    values:
      blue: {measure: blue}
      red: {measure: red}
    choices:
      - {text: Only grey ones, right_when: blue = 0 and red = 0, feedback: "Lineages can pass through an ancestral population without meeting, and then join in any order."}
      - {text: Both blue and red ones, right_when: blue > 0 and red > 0, feedback: "Old lineages join in any order, so both colours turn up."}
      - {text: "Red ones or blue ones, but not both", right_when: blue = 0 and red > 0 or red = 0 and blue > 0, feedback: "Nothing in this history favours one colour."}
    explanation: >-
      Blue adds {blue} and red takes away {red}. All of these ancestors lived before the Neanderthal
      split, when nothing yet told X from Y. They cancel on average, but seldom in one ARG.

  - title: With gene flow
    text: Back to the history in which Neanderthals gave genes to Europeans.
    question: What will the expected f₄ be on a million bases?
    picture: time
    values:
      total: {measure: mean}
    requires: total < 0
    choices:
      - {text: Positive, right_when: total > 0, feedback: "That would take Africans sharing more with Neanderthals than Europeans do."}
      - {text: Negative, right_when: total < 0, feedback: "Gene flow from U into Y adds red ancestors."}
      - {text: Zero, right_when: total = 0, feedback: "Without gene flow blue and red cancel on average. Gene flow adds red ones."}
    explanation: >-
      It is {total}. Gene flow's red branches start after the Neanderthal split, but on average most
      of their length lies before it. On so short a chromosome, chance alone can give as much.

  - title: Migration back to Africa
    scenario: {source: back-migration, parameters: "back:0.7"}
    text: >-
      With admixture alone, one chromosome has an expected f₄ of {alone}. Now let Europeans later
      give Africans 70% of their ancestry.
    question: What happens to f₄?
    picture: history
    values:
      alone: {measure: mean, scenario: {parameters: "back:0"}}
      back: {measure: mean}
    requires: alone < 0 and back > 0.8*alone and back < -0.5*alone
    choices:
      - {text: It becomes more negative, right_when: back < alone, feedback: "More gene flow does not always mean a stronger signal. f₄ sees only the difference between X and Y."}
      - {text: It moves towards zero, right_when: back > alone, feedback: "Africans now have Neanderthal ancestors too."}
      - {text: It stays the same, right_when: back = alone, feedback: "Europeans keep their Neanderthal ancestry, but f₄ compares them with Africans, who now have some."}
    explanation: It is now {back}. An f₄ near zero need not mean that there was no admixture.

  - title: A look-alike
    scenario: {source: structure}
    text: >-
      In this history Neanderthals never mix with anyone. But our ancestors lived in two regions
      with little migration, and both Neanderthals and Europeans left from the same one.
    question: What will the expected f₄ be on a million bases?
    picture: history
    values:
      total: {measure: mean}
    requires: total < 0
    choices:
      - {text: Negative, right_when: total < 0, feedback: "Europeans and Neanderthals share ancestors from their common region."}
      - {text: "Zero, as there is no admixture", right_when: total = 0, feedback: "f₄ counts shared ancestors. It does not know how they came to be shared."}
      - {text: Positive, right_when: total > 0, feedback: "It is Europeans, not Africans, who come from the Neanderthals' region."}
    explanation: >-
      It is {total}, with no admixture at all. f₄ describes the ancestors; the story that explains
      them needs other evidence.
