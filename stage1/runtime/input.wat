;; Standard input, and the decoding of text that comes from outside.

;; What has been read but not yet handed out lies between $inputStart and $inputEnd, in a buffer that only grows.
(global $inputBuffer (mut i32) (i32.const 0))
(global $inputSize (mut i32) (i32.const 0))
(global $inputStart (mut i32) (i32.const 0))
(global $inputEnd (mut i32) (i32.const 0))
(global $hasRead (mut i32) (i32.const 0))

;; Gives whether there was more.
(func $readMore (result i32)
  (local $waiting i32) (local $count i32) (local $old i32)
  (if (i32.eq (global.get $inputEnd) (i32.add (global.get $inputBuffer) (global.get $inputSize)))
    (then
      (local.set $waiting (i32.sub (global.get $inputEnd) (global.get $inputStart)))
      (local.set $old (global.get $inputBuffer))
      (if (i32.ge_u (local.get $waiting) (i32.shr_u (global.get $inputSize) (i32.const 1)))
        (then
          (global.set $inputSize (call $blockSize (i64.add
            (i64.shl (i64.extend_i32_u (global.get $inputSize)) (i64.const 1))
            (i64.const 65536))))
          (global.set $inputBuffer (call $outlinedExtend (global.get $inputSize)))))
      (memory.copy (global.get $inputBuffer) (global.get $inputStart) (local.get $waiting))
      (if (i32.ne (local.get $old) (global.get $inputBuffer))
        (then (call $outlinedRecycle (local.get $old) (global.get $inputEnd))))
      (global.set $inputStart (global.get $inputBuffer))
      (global.set $inputEnd (i32.add (global.get $inputBuffer) (local.get $waiting)))))
  (local.set $count (call $readSome
    (i32.const 0)
    (global.get $inputEnd)
    (i32.sub (i32.add (global.get $inputBuffer) (global.get $inputSize)) (global.get $inputEnd))))
  (global.set $inputEnd (i32.add (global.get $inputEnd) (local.get $count)))
  (i32.ne (local.get $count) (i32.const 0)))

(func $read (param $oneLine i32) (result i32)
  (local $length i32) (local $from i32) (local $to i32)
  (global.set $lastError (i32.const 0))
  (block $found
    (loop $bytes
      (if (i32.eq (i32.add (global.get $inputStart) (local.get $length)) (global.get $inputEnd))
        (then (br_if $found (i32.eqz (call $readMore)))))
      (if (i32.eqz (local.get $oneLine))
        (then (local.set $length (i32.sub (global.get $inputEnd) (global.get $inputStart))) (br $bytes)))
      (local.set $length (i32.add (local.get $length) (i32.const 1)))
      (br_if $bytes (i32.ne
        (i32.load8_u (i32.sub (i32.add (global.get $inputStart) (local.get $length)) (i32.const 1)))
        (i32.const 10)))))
  (local.set $to (i32.add (local.tee $from (global.get $inputStart)) (local.get $length)))
  (global.set $inputStart (local.get $to))
  (if (i32.and (i32.eqz (global.get $hasRead)) (i32.ge_u (local.get $length) (i32.const 3)))
    (then
      (if (i32.eq (i32.and (i32.load (local.get $from)) (i32.const 0xFFFFFF)) (i32.const 0xBFBBEF)) ;; a byte-order mark
        (then (local.set $from (i32.add (local.get $from) (i32.const 3)))))))
  (global.set $hasRead (i32.const 1))
  (call $decode (local.get $from) (local.get $to)))

;; Makes a string of bytes. Each invalid UTF-8 sequence becomes U+FFFD, as on the web.
(func $decode (param $at i32) (param $end i32) (result i32)
  (local $string i32) (local $run i32) (local $count i32) (local $sound i32)
  (local.set $string (call $listReserve (i32.sub (local.get $end) (local.get $at)) (i32.const 0)))
  (call $setCodePoints (local.get $string) (i32.const 0))
  (loop $runs
    (local.set $run (local.get $at))
    (local.set $count (i32.const 0))
    (block $stopped
      (loop $codePoints
        (br_if $stopped (i32.ge_u (local.get $at) (local.get $end)))
        (local.set $sound (i32.const 1))
        (if (i32.ge_u (i32.load8_u (local.get $at)) (i32.const 0x80))
          (then (br_if $stopped (i32.lt_s
            (local.tee $sound (call $soundBytes (local.get $at) (local.get $end)))
            (i32.const 0)))))
        (local.set $at (i32.add (local.get $at) (local.get $sound)))
        (local.set $count (i32.add (local.get $count) (i32.const 1)))
        (br $codePoints)))
    (local.set $string (call $makeRoom
      (local.get $string)
      (i32.const 0)
      (i32.const 0)
      (i32.sub (local.get $at) (local.get $run))))
    (call $copyBytes
      (i32.add (i32.load offset=12 (local.get $string)) (i32.load offset=8 (local.get $string)))
      (local.get $run)
      (i32.sub (local.get $at) (local.get $run)))
    (i32.store offset=8
      (local.get $string)
      (i32.add (i32.load offset=8 (local.get $string)) (i32.sub (local.get $at) (local.get $run))))
    (i32.store offset=24 (local.get $string) (i32.add (i32.load offset=24 (local.get $string)) (local.get $count)))
    (if (i32.lt_u (local.get $at) (local.get $end))
      (then
        (local.set $string (call $stringAppendCode (local.get $string) (i32.const 0xFFFD)))
        (local.set $at (i32.sub (local.get $at) (local.get $sound)))
        (br $runs))))
  (local.get $string))

;; The width of the code point of several bytes that starts here or, negated, how many bytes to skip.
(func $soundBytes (param $at i32) (param $end i32) (result i32)
  (local $lead i32) (local $low i32) (local $high i32) (local $i i32) (local $byte i32)
  (local.set $lead (i32.load8_u (local.get $at)))
  (if (i32.gt_u (i32.sub (local.get $lead) (i32.const 0xC2)) (i32.const 0x32)) (then (return (i32.const -1))))
  ;; The second byte rules out overlong forms, surrogates and what lies beyond U+10FFFF.
  (local.set $low (select (i32.const 0xA0) (select (i32.const 0x90) (i32.const 0x80)
    (i32.eq (local.get $lead) (i32.const 0xF0))) (i32.eq (local.get $lead) (i32.const 0xE0))))
  (local.set $high (select (i32.const 0x9F) (select (i32.const 0x8F) (i32.const 0xBF)
    (i32.eq (local.get $lead) (i32.const 0xF4))) (i32.eq (local.get $lead) (i32.const 0xED))))
  (block $unsound
    (loop $bytes
      (local.set $i (i32.add (local.get $i) (i32.const 1)))
      (if (i32.eq (local.get $i) (call $width (local.get $lead))) (then (return (local.get $i))))
      (br_if $unsound (i32.ge_u (i32.add (local.get $at) (local.get $i)) (local.get $end)))
      (local.set $byte (i32.load8_u (i32.add (local.get $at) (local.get $i))))
      (br_if $unsound (i32.or
        (i32.lt_u (local.get $byte) (local.get $low))
        (i32.gt_u (local.get $byte) (local.get $high))))
      (local.set $low (i32.const 0x80))
      (local.set $high (i32.const 0xBF))
      (br $bytes)))
  (i32.sub (i32.const 0) (local.get $i)))
