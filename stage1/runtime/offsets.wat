;; Reading a string by the offsets of its bytes, which needs no search for a position. See `Theta.Internal.Offsets`.

(func $endOffset (param $string i32) (result i32)
  (i32.load offset=8 (local.get $string)))

(func $widthOf (param $code i32) (result i32)
  (i32.add
    (i32.add (i32.const 1) (i32.ge_u (local.get $code) (i32.const 0x80)))
    (i32.add (i32.ge_u (local.get $code) (i32.const 0x800)) (i32.ge_u (local.get $code) (i32.const 0x10000)))))

(func $unitAfter (param $string i32) (param $offset i32) (result i32)
  (i32.load8_u (i32.add (i32.load offset=12 (local.get $string)) (local.get $offset))))

(func $codeAfter (param $string i32) (param $offset i32) (result i32)
  (local $at i32) (local $byte i32)
  (local.set $byte (i32.load8_u (local.tee $at (i32.add (i32.load offset=12 (local.get $string)) (local.get $offset)))))
  (if (result i32) (i32.lt_u (local.get $byte) (i32.const 0x80))
    (then (local.get $byte))
    (else (call $outlinedCodeAt (local.get $at)))))

(func $codeBefore (param $string i32) (param $offset i32) (result i32)
  (loop $bytes
    (local.set $offset (i32.sub (local.get $offset) (i32.const 1)))
    (br_if $bytes (call $isContinuation (i32.add (i32.load offset=12 (local.get $string)) (local.get $offset)))))
  (call $codeAfter (local.get $string) (local.get $offset)))

(func $countBetween (param $string i32) (param $from i32) (param $to i32) (result i32)
  (local $at i32) (local $left i32) (local $count i32) (local $starts i32)
  (local.set $left (i32.sub (local.get $to) (local.get $from)))
  (if (i32.eq (i32.load offset=8 (local.get $string)) (i32.load offset=24 (local.get $string)))
    (then (return (local.get $left))))
  (local.set $at (i32.add (i32.load offset=12 (local.get $string)) (local.get $from)))
  (loop $vectors
    (local.set $starts (i8x16.bitmask (i8x16.ge_s (v128.load (local.get $at)) (i8x16.splat (i32.const -64)))))
    (if (i32.gt_u (local.get $left) (i32.const 16))
      (then
        (local.set $count (i32.add (local.get $count) (i32.popcnt (local.get $starts))))
        (local.set $at (i32.add (local.get $at) (i32.const 16)))
        (local.set $left (i32.sub (local.get $left) (i32.const 16)))
        (br $vectors))))
  (i32.add
    (local.get $count)
    (i32.popcnt (i32.and (local.get $starts) (i32.sub (i32.shl (i32.const 1) (local.get $left)) (i32.const 1))))))

;; A piece up to a line long is a copy. A search makes many, and as windows they would all have to be reviewed later.
(func $textBetween (param $string i32) (param $from i32) (param $to i32) (result i32)
  (local $start i32) (local $bytes i32) (local $codePoints i32)
  (local.set $start (i32.add (i32.load offset=12 (local.get $string)) (local.get $from)))
  (local.set $bytes (i32.sub (local.get $to) (local.get $from)))
  (local.set $codePoints (local.get $bytes))
  (if (i32.ne (i32.load offset=8 (local.get $string)) (i32.load offset=24 (local.get $string)))
    (then (local.set $codePoints (call $countBetween (local.get $string) (local.get $from) (local.get $to)))))
  (if (i32.and (i32.gt_u (local.get $bytes) (i32.const 1)) (i32.le_u (local.get $bytes) (i32.const 200)))
    (then (return_call $shortCopy (local.get $start) (local.get $bytes) (local.get $codePoints) (i32.const 0))))
  (call $sliceOfBytes (local.get $string) (local.get $start) (local.get $bytes) (local.get $codePoints)))

;; Looks for the part's first and last bytes together, at sixteen offsets at a time.
(func $offsetOfPart (param $string i32) (param $part i32) (param $offset i32) (result i32)
  (local $start i32) (local $length i32) (local $wanted i32) (local $last i32) (local $first v128) (local $final v128)
  (local $at i32) (local $hits i32)
  (local.set $start (i32.load offset=12 (local.get $string)))
  (local.set $wanted (i32.load offset=12 (local.get $part)))
  (local.set $length (i32.load offset=8 (local.get $part)))
  (local.set $last (i32.sub (local.get $length) (i32.const 1)))
  (local.set $first (v128.load8_splat (local.get $wanted)))
  (local.set $final (v128.load8_splat (i32.add (local.get $wanted) (local.get $last))))
  (loop $vectors
    (if (i32.gt_u (i32.add (local.get $offset) (local.get $length)) (i32.load offset=8 (local.get $string)))
      (then (return (i32.load offset=8 (local.get $string)))))
    (local.set $at (i32.add (local.get $start) (local.get $offset)))
    (local.set $hits (i8x16.bitmask (v128.and
      (i8x16.eq (v128.load (local.get $at)) (local.get $first))
      (i8x16.eq (v128.load (i32.add (local.get $at) (local.get $last))) (local.get $final)))))
    (if (i32.eqz (local.get $hits))
      (then (local.set $offset (i32.add (local.get $offset) (i32.const 16))) (br $vectors)))
    (local.set $offset (i32.add (local.get $offset) (i32.ctz (local.get $hits))))
    (br_if $vectors (i32.gt_u (i32.add (local.get $offset) (local.get $length)) (i32.load offset=8 (local.get $string))))
    (if (i32.ne
        (local.get $length)
        (call $commonBytes (i32.add (local.get $start) (local.get $offset)) (local.get $wanted) (local.get $length)))
      (then (local.set $offset (i32.add (local.get $offset) (i32.const 1))) (br $vectors))))
  (local.get $offset))

;; A sieve's 128 bits, from the 32 characters that hold four each.
(func $sieveBits (param $at i32) (result v128)
  (v128.or (v128.load (local.get $at)) (i16x8.shl (v128.load offset=16 (local.get $at)) (i32.const 4))))

;; For each ASCII byte the number of its byte in a sieve, and for any other a number past the sieve's end.
(func $sieveRows (param $bytes v128) (result v128)
  (i8x16.shr_u (local.get $bytes) (i32.const 3)))

;; For each byte, its bit within that byte of the sieve.
(func $sieveColumns (param $bytes v128) (result v128)
  (i8x16.swizzle
    (v128.const i8x16 1 2 4 8 16 32 64 128 0 0 0 0 0 0 0 0)
    (v128.and (local.get $bytes) (v128.const i8x16 7 7 7 7 7 7 7 7 7 7 7 7 7 7 7 7))))

;; A bit for each of the bytes that the sieve holds.
(func $sift (param $sieve v128) (param $rows v128) (param $columns v128) (result i32)
  (i8x16.bitmask (i8x16.eq
    (v128.and (i8x16.swizzle (local.get $sieve) (local.get $rows)) (local.get $columns))
    (local.get $columns))))

;; All ones if the sieve holds the code points beyond ASCII.
(func $sieveIsWide (param $at i32) (result i32)
  (i32.sub (i32.const 0) (i32.load8_u offset=32 (local.get $at))))

;; Of each sixteen bytes, fourteen have the two that follow them in view. A byte beyond ASCII that a sieve holds is
;; enough for the later sieves, whose code points lie further on.
(func $offsetOfThree (param $string i32) (param $sieves i32) (param $offset i32) (result i32)
  (local $first v128) (local $second v128) (local $third v128) (local $bytes v128) (local $rows v128)
  (local $columns v128) (local $wide i32) (local $hits i32) (local $end i32)
  (local.set $end (i32.load offset=8 (local.get $string)))
  (local.set $first (call $sieveBits (local.tee $sieves (i32.load offset=12 (local.get $sieves)))))
  (local.set $second (call $sieveBits (i32.add (local.get $sieves) (i32.const 33))))
  (local.set $third (call $sieveBits (i32.add (local.get $sieves) (i32.const 66))))
  (loop $vectors
    (local.set $bytes (v128.load (i32.add (i32.load offset=12 (local.get $string)) (local.get $offset))))
    (local.set $rows (call $sieveRows (local.get $bytes)))
    (local.set $columns (call $sieveColumns (local.get $bytes)))
    (local.set $wide (i8x16.bitmask (local.get $bytes)))
    (local.set $hits (i32.or
      (call $sift (local.get $third) (local.get $rows) (local.get $columns))
      (i32.and (local.get $wide) (call $sieveIsWide (i32.add (local.get $sieves) (i32.const 66))))))
    (local.set $hits (i32.or
      (i32.and
        (call $sift (local.get $second) (local.get $rows) (local.get $columns))
        (i32.shr_u (local.get $hits) (i32.const 1)))
      (i32.and (local.get $wide) (call $sieveIsWide (i32.add (local.get $sieves) (i32.const 33))))))
    (local.set $hits (i32.and (i32.const 0x3FFF) (i32.or
      (i32.and
        (call $sift (local.get $first) (local.get $rows) (local.get $columns))
        (i32.shr_u (local.get $hits) (i32.const 1)))
      (i32.and (local.get $wide) (call $sieveIsWide (local.get $sieves))))))
    (if (i32.eqz (local.get $hits))
      (then
        (br_if $vectors (i32.lt_u (local.tee $offset (i32.add (local.get $offset) (i32.const 14))) (local.get $end))))))
  (local.set $offset (i32.add (local.get $offset) (i32.ctz (local.get $hits))))
  (select (local.get $offset) (local.get $end) (i32.lt_u (local.get $offset) (local.get $end))))
