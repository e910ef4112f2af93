# The subs that keep the stock: an array of hashes, each with a name and a count.

.macro_const LOW_STOCK 5

.sub 'add_item'
    .param pmc stock
    .param string name
    .param int count

    .local pmc item
    item = new 'Hash'
    item['name'] = name
    item['count'] = count
    push stock, item
    .return (item)
.end

.sub 'take'
    .param pmc item
    .param int wanted

    .local int count
    count = item['count']
    .require(count >= wanted, 'not enough in stock')
    count -= wanted
    item['count'] = count
.end

.sub 'describe'
    .param pmc item

    .local string line
    .local int count
    line = item['name']
    count = item['count']
    $S0 = count
    line .= ': '
    line .= $S0
    if count >= .LOW_STOCK goto done
    line .= ' (low)'
  done:
    .return (line)
.end
