# Starts as many tasks as its argument says, and wakes them only once all wait for a message.
.sub main :main
    .param pmc argv
    .const 'Sub' idle = 'idle'
    .local pmc tasks, task
    .local int count
    count = argv[1]
    tasks = new 'ResizablePMCArray'
  start:
    task = new 'Task', idle
    schedule task
    push tasks, task
    dec count
    if count > 0 goto start
    pass
  wake:
    task = pop tasks
    task.'send'(1)
    wait task
    if tasks goto wake
.end

.sub idle
    $P0 = receive
.end
