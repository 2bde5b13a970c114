# Departures from detekt's defaults. Layout and imports are ktlint's job.
complexity:
  LongMethod:
    threshold: 80
  LongParameterList:
    functionThreshold: 9
    constructorThreshold: 9
    ignoreDefaultParameters: true
  TooManyFunctions:
    active: false # a vocabulary is many one-line functions

naming:
  MatchingDeclarationName:
    active: false

performance:
  SpreadOperator:
    active: false # only ever outside the hot loops

style:
  MagicNumber:
    active: false # formulas read best with their constants in place
  ReturnCount:
    max: 4
  WildcardImport:
    active: false
