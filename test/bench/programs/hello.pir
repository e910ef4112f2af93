.sub 'main' :main
    say 'hello'
.end
