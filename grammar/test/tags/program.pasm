.pcc_sub :main start:
#              ^ definition.function
  end
