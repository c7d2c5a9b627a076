" Highlighting that needs no server. The server's semantic tokens refine it.
if exists('b:current_syntax')
  finish
endif

syntax keyword idealDeclaration ring use poly ideal let
syntax keyword idealKeyword assert import for in if then else and or not
syntax keyword idealBoolean true false
syntax keyword idealField QQ GF ZZ ℚ
syntax match idealKeyword /\%([])>⟩]\s*\)\@4<=\<\%(order\|grading\)\>/
syntax match idealOperator /\.\.\|[-+*/^:=!<>−·×∩∈∉⊆⊇≠≤≥]/
syntax match idealResult /=>/
syntax match idealNumber /\~\=\<\d\+\%(\.\d\+\)\=\%([eE][+-]\=\d\+\)\=/
syntax match idealFunction /\<\h\w\+\ze(/
syntax region idealString start=/"/ end=/"/ oneline
syntax match idealComment /\S\@1<!#.*/ contains=idealMath,@Spell
syntax match idealMath /\$[^$]\+\$/ contained contains=@NoSpell

highlight default link idealDeclaration Keyword
highlight default link idealKeyword Keyword
highlight default link idealBoolean Boolean
highlight default link idealField Type
highlight default link idealOperator Operator
highlight default link idealResult Special
highlight default link idealNumber Number
highlight default link idealFunction Function
highlight default link idealString String
highlight default link idealComment Comment
highlight default link idealMath SpecialComment

let b:current_syntax = 'ideal'
