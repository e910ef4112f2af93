# Lists the chunks of a PNG file: pir run png/chunks.pir png/tiny.png

.sub 'main' :main
    .param pmc argv
    .local pmc png, file, chunk
    .local string path, type, data

    $I0 = elements argv
    if $I0 == 2 goto start
    die 'Usage: chunks.pir FILE.png'

  start:
    png = 'png_layout'()
    path = argv[1]
    file = new ['FileHandle']
    file.'open'(path, 'rb')

    $P0 = png.'read'('Signature', file)
    $S0 = $P0['magic']
    if $S0 == binary:"\x89PNG\r\n\x1a\n" goto next_chunk
    die 'Not a PNG file'

  next_chunk:
    chunk = png.'read'('Chunk', file)
    type = chunk['type']
    data = chunk['data']
    $P0 = chunk['length']
    'show'('%s: %d bytes', type, $P0)
    if type == 'IHDR' goto header
    if type == 'tEXt' goto note
    if type != 'IEND' goto next_chunk
    file.'close'()
    .return ()

  header:
    $P0 = png.'read'('Header', data)
    $I0 = $P0['width']
    $I1 = $P0['height']
    $I2 = $P0['bit_depth']
    'show'('  %d x %d pixels, bit depth %d', $I0, $I1, $I2)
    goto next_chunk

  note:
    # The keyword ends with a zero, and the rest of the chunk is its text.
    ($P0, $I0) = png.'read'('Note', data)
    $S0 = $P0['keyword']
    $S1 = substr data, $I0
    'show'('  %s: %s', $S0, $S1)
    goto next_chunk
.end

.sub 'png_layout'
    load_bytecode 'Binary/Layout.pbc'
    $P0 = new ['Binary'; 'Layout']
    $P0.'describe'(<<'END')
order big

record Signature { magic: bytes[8] }

record Chunk {
  length: u32
  type:   text[4]
  data:   bytes[length]
  crc:    u32
}

record Header {
  width:       u32
  height:      u32
  bit_depth:   u8
  colour_type: u8
  compression: u8
  filter:      u8
  interlace:   u8
}

record Note { keyword: bytes[] }
END
    .return ($P0)
.end

.sub 'show'
    .param string format
    .param pmc values :slurpy
    $S0 = sprintf format, values
    say $S0
.end
