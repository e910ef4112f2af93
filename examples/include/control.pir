=head1 NAME

control.pir - loops and guards, as macros

=head1 MACROS

=head2 .for_each(item, collection, { body })

Runs the body once for each item of the collection.

=cut

.macro for_each(item, collection, body)
    .local pmc items_left
    items_left = iter .collection
  .label $next:
    unless items_left goto .$done
    .item = shift items_left
    .body
    goto .$next
  .label $done:
.endm

=head2 .require(condition, message)

Throws an exception unless the condition holds.

=cut

.macro require(condition, message)
    if .condition goto .$holds
    die .message
  .label $holds:
.endm
