;; Strings are sequences of UTF-8 bytes with three more words: at 24 the number of code points, and at 28 and 32 the
;; position and the byte offset of the code point that was last looked up, so that a walk takes constant time a step.
;; A string that is read here and there gets an *index*. It then has -1 at 28 and, at 32, the address of this block:
;;
;;    0 position   4 byte offset   8 the block's end   12 how many offsets follow   16 that of every 32nd code point

(func $setCodePoints (param $string i32) (param $count i32)
  (i32.store offset=24 (local.get $string) (local.get $count))
  (i64.store offset=28 (local.get $string) (i64.const 0)))

;; Frees the index, if there is one, before the string is freed or changes at its front.
(func $forgetPlaces (param $string i32)
  (local $index i32)
  (if (i32.lt_s (i32.load offset=28 (local.get $string)) (i32.const 0))
    (then
      (local.set $index (i32.load offset=32 (local.get $string)))
      (call $outlinedRecycle (local.get $index) (i32.load offset=8 (local.get $index)))
      (i64.store offset=28 (local.get $string) (i64.const 0)))))

;; The caller fills in the bytes.
(func $stringOfLength (param $bytes i32) (param $codePoints i32) (result i32)
  (local $string i32)
  (call $setCodePoints
    (local.tee $string (call $listOfLength (local.get $bytes) (i32.const 0)))
    (local.get $codePoints))
  (local.get $string))

;; A copy with room for so many more bytes, up to 200 in all.
(func $shortCopy (param $from i32) (param $bytes i32) (param $codePoints i32) (param $room i32) (result i32)
  (local $size i32) (local $string i32) (local $i i32)
  (local.set $size (i32.and (i32.add (i32.add (local.get $bytes) (local.get $room)) (i32.const 43)) (i32.const 0xF8)))
  (local.set $size (select (local.get $size) (i32.const 48) (i32.gt_u (local.get $size) (i32.const 48))))
  (i32.store offset=4 (local.tee $string (call $allocate (local.get $size))) (i32.const 2))
  (i32.store offset=8 (local.get $string) (local.get $bytes))
  (i32.store offset=12 (local.get $string) (i32.add (local.get $string) (i32.const 36)))
  (i32.store offset=16 (local.get $string) (i32.add (local.get $string) (local.get $size)))
  (i32.store offset=20 (local.get $string) (i32.const 0))
  ;; Vectors, from the last word that holds a byte back to the header's last, which is written after them.
  (local.set $i (i32.and (i32.add (local.get $bytes) (i32.const 27)) (i32.const 0xF8)))
  (local.set $i (select (local.get $i) (i32.const 32) (i32.gt_u (local.get $i) (i32.const 32))))
  (local.set $from (i32.sub (local.get $from) (i32.const 36)))
  (loop $vectors
    (v128.store (i32.add (local.get $string) (local.get $i)) (v128.load (i32.add (local.get $from) (local.get $i))))
    (br_if $vectors (i32.gt_u (local.tee $i (i32.sub (local.get $i) (i32.const 16))) (i32.const 32))))
  (v128.store offset=32 (local.get $string) (v128.load (i32.add (local.get $from) (i32.const 32))))
  (call $setCodePoints (local.get $string) (local.get $codePoints))
  (global.set $untilReview (i64.sub (global.get $untilReview) (i64.extend_i32_u (local.get $size))))
  (local.get $string))

;; Takes a string and gives the same text with one owner, and room for at least sixteen bytes more.
(func $outlinedWithRoom (param $string i32) (result i32)
  (local $bytes i32) (local $copy i32)
  (if (i32.gt_u (local.tee $bytes (i32.load offset=8 (local.get $string))) (i32.const 32))
    (then (return_call $makeRoom (local.get $string) (i32.const 0) (i32.const 0) (i32.const 16))))
  (local.set $copy (call $shortCopy
    (i32.load offset=12 (local.get $string))
    (local.get $bytes)
    (i32.load offset=24 (local.get $string))
    (i32.add (local.get $bytes) (i32.const 16))))
  (call $release (local.get $string))
  (local.get $copy))

;; The address after the last byte.
(func $endOf (param $string i32) (result i32)
  (i32.add (i32.load offset=12 (local.get $string)) (i32.load offset=8 (local.get $string))))

;; Whether the string has one owner, and room for so many more bytes.
(func $hasRoom (param $string i32) (param $bytes i32) (result i32)
  (i32.and
    (i32.eq (i32.load (local.get $string)) (i32.const 1))
    (i32.le_u (i32.add (call $endOf (local.get $string)) (local.get $bytes)) (i32.load offset=16 (local.get $string)))))

;; A short piece is copied as sixteen bytes, whatever follows it, if there is room for them.
(func $stringConcat (param $first i32) (param $second i32) (result i32)
  (local $added i32)
  (local.set $added (i32.load offset=8 (local.get $second)))
  (if (i32.ge_u (i32.sub (local.get $added) (i32.const 1)) (i32.const 16))
    (then (return_call $concat (local.get $first) (local.get $second) (i32.const 0))))
  (block $copied
    (if (i32.eqz (call $hasRoom (local.get $first) (i32.const 16)))
      (then
        (if (call $hasRoom (local.get $first) (local.get $added))
          (then
            (call $copyFew (call $endOf (local.get $first)) (i32.load offset=12 (local.get $second)) (local.get $added))
            (br $copied)))
        (if (i32.eqz (i32.load offset=8 (local.get $first)))
          (then (call $retain (local.get $second)) (call $release (local.get $first)) (return (local.get $second))))
        (local.set $first (call $outlinedWithRoom (local.get $first)))))
    (v128.store (call $endOf (local.get $first)) (v128.load (i32.load offset=12 (local.get $second)))))
  (i32.store offset=8 (local.get $first) (i32.add (i32.load offset=8 (local.get $first)) (local.get $added)))
  (i32.store offset=24
    (local.get $first)
    (i32.add (i32.load offset=24 (local.get $first)) (i32.load offset=24 (local.get $second))))
  (local.get $first))

;; As $stringConcat, but takes both.
(func $stringJoin (param $first i32) (param $second i32) (result i32)
  (if (i32.gt_u (i32.load offset=8 (local.get $second)) (i32.const 64))
    (then (return_call $join (local.get $first) (local.get $second) (i32.const 0))))
  (local.set $first (call $stringConcat (local.get $first) (local.get $second)))
  (call $release (local.get $second))
  (local.get $first))

(func $isContinuation (param $at i32) (result i32)
  (i32.lt_s (i32.load8_s (local.get $at)) (i32.const -64)))

(func $addressOf (param $string i32) (param $position i32) (result i32)
  (if (result i32) (i32.eq (i32.load offset=8 (local.get $string)) (i32.load offset=24 (local.get $string)))
    (then (i32.add (i32.load offset=12 (local.get $string)) (local.get $position)))
    (else (call $seek (local.get $string) (local.get $position)))))

;; Walks from the start, the last position or the end, whichever is nearest. A short walk from either end is not
;; remembered, so that slicing off the rest of a string does not lose the place.
(func $seek (param $string i32) (param $position i32) (result i32)
  (local $here i32) (local $at i32) (local $remembers i32) (local $end i32) (local $last i32) (local $found i32)
  (local.set $end (i32.add (i32.load offset=12 (local.get $string)) (i32.load offset=8 (local.get $string))))
  (local.set $here (i32.load (local.tee $last (call $lastPlace (local.get $string)))))
  (local.set $at (i32.add (i32.load offset=12 (local.get $string)) (i32.load offset=4 (local.get $last))))
  (local.set $remembers (i32.const 1))
  (if (i32.lt_u (i32.shl (local.get $position) (i32.const 1)) (local.get $here))
    (then
      (local.set $here (i32.const 0))
      (local.set $at (i32.load offset=12 (local.get $string)))
      (local.set $remembers (i32.gt_u (local.get $position) (i32.const 8)))))
  (if (i32.gt_u
    (i32.shl (local.get $position) (i32.const 1))
    (i32.add (local.get $here) (i32.load offset=24 (local.get $string))))
    (then
      (local.set $here (i32.load offset=24 (local.get $string)))
      (local.set $at (local.get $end))
      (local.set $remembers (i32.gt_u (i32.sub (local.get $here) (local.get $position)) (i32.const 8)))))
  (if (i32.gt_u (i32.add (i32.sub (local.get $position) (local.get $here)) (i32.const 16)) (i32.const 32))
    (then
      (if (local.tee $found (call $outlinedLookUp (local.get $string) (local.get $position) (local.get $here)))
        (then
          (local.set $at (local.get $found))
          (local.set $here (local.get $position))
          (local.set $last (call $lastPlace (local.get $string)))))))
  ;; profile: (call $countWalk (local.get $here) (local.get $position))
  (loop $forwards
    (if (i32.lt_u (local.get $here) (local.get $position))
      (then
        (local.set $at (i32.add (local.get $at) (call $width (i32.load8_u (local.get $at)))))
        (local.set $here (i32.add (local.get $here) (i32.const 1)))
        (br $forwards))))
  (loop $backwards
    (if (i32.gt_u (local.get $here) (local.get $position))
      (then
        (local.set $at (i32.sub (local.get $at) (i32.const 1)))
        (local.set $here (i32.sub (local.get $here) (i32.eqz (call $isContinuation (local.get $at)))))
        (br $backwards))))
  (if (local.get $remembers)
    (then
      (i32.store (local.get $last) (local.get $position))
      (i32.store offset=4 (local.get $last) (i32.sub (local.get $at) (i32.load offset=12 (local.get $string))))))
  (local.get $at))

;; The address of the position that was last looked up, which its byte offset follows.
(func $lastPlace (param $string i32) (result i32)
  (select
    (i32.load offset=32 (local.get $string))
    (i32.add (local.get $string) (i32.const 28))
    (i32.lt_s (i32.load offset=28 (local.get $string)) (i32.const 0))))

;; The code points passed in long walks, less those indexed. Indexing waits until walks have paid for it.
(global $walked (mut i64) (i64.const 0))

;; Finds a position before the end by the index, which it makes or extends. Gives 0 if the caller is to walk from $here.
(func $outlinedLookUp (param $string i32) (param $position i32) (param $here i32) (result i32)
  (local $index i32) (local $known i32) (local $wanted i32) (local $cost i64) (local $first i32) (local $slot i32)
  (local.set $wanted (i32.shr_u (local.get $position) (i32.const 5)))
  (local.set $first (i32.load offset=12 (local.get $string)))
  (if (i32.lt_s (i32.load offset=28 (local.get $string)) (i32.const 0))
    (then (local.set $known (i32.load offset=12 (local.tee $index (i32.load offset=32 (local.get $string)))))))
  (if (i32.ge_u (local.get $wanted) (local.get $known))
    (then
      (if (i32.lt_u (i32.load offset=24 (local.get $string)) (i32.const 128)) (then (return (i32.const 0))))
      (local.set $cost (i64.extend_i32_u
        (i32.add (i32.shl (i32.sub (local.get $wanted) (local.get $known)) (i32.const 5)) (i32.const 128))))
      (if (i64.lt_u (global.get $walked) (local.get $cost))
        (then
          (global.set $walked (i64.add (global.get $walked) (i64.extend_i32_u (select
            (i32.sub (local.get $position) (local.get $here))
            (i32.sub (local.get $here) (local.get $position))
            (i32.gt_u (local.get $position) (local.get $here))))))
          (return (i32.const 0))))
      (global.set $walked (i64.sub (global.get $walked) (local.get $cost)))
      (local.set $index (call $indexWithRoom (local.get $string) (local.get $index) (local.get $wanted)))
      (local.set $known (i32.load offset=12 (local.get $index)))
      (loop $offsets
        (if (i32.le_u (local.get $known) (local.get $wanted))
          (then
            (local.set $slot (i32.add (local.get $index) (i32.shl (local.get $known) (i32.const 2))))
            (i32.store offset=16 (local.get $slot) (i32.sub
              (call $skipCodePoints (i32.add (local.get $first) (i32.load offset=12 (local.get $slot))) (i32.const 32))
              (local.get $first)))
            (local.set $known (i32.add (local.get $known) (i32.const 1)))
            (br $offsets))))
      (i32.store offset=12 (local.get $index) (local.get $known))))
  (call $skipCodePoints
    (i32.add
      (local.get $first)
      (i32.load offset=16 (i32.add (local.get $index) (i32.shl (local.get $wanted) (i32.const 2)))))
    (i32.and (local.get $position) (i32.const 31))))

;; Gives the string's index, which is 0 if it has none yet, with room for the offset of this number. An index is not an
;; object, since that of a constant is never freed.
(func $indexWithRoom (param $string i32) (param $old i32) (param $wanted i32) (result i32)
  (local $needed i32) (local $size i32) (local $index i32)
  (local.set $needed (i32.add (i32.shl (local.get $wanted) (i32.const 2)) (i32.const 20)))
  (if (local.get $old)
    (then
      (local.set $size (i32.sub (i32.load offset=8 (local.get $old)) (local.get $old)))
      (if (i32.le_u (local.get $needed) (local.get $size)) (then (return (local.get $old))))))
  (local.set $needed (call $blockSize (i64.extend_i32_u (i32.add (local.get $needed) (local.get $size)))))
  (local.set $index (call $outlinedExtend (local.get $needed)))
  (if (local.get $old)
    (then (memory.copy (local.get $index) (local.get $old) (local.get $size)) (call $forgetPlaces (local.get $string)))
    (else (i64.store offset=12 (local.get $index) (i64.const 1))))
  (i32.store offset=8 (local.get $index) (i32.add (local.get $index) (local.get $needed)))
  (i32.store offset=28 (local.get $string) (i32.const -1))
  (i32.store offset=32 (local.get $string) (local.get $index))
  (i64.store (local.get $index) (i64.const 0))
  (local.get $index))

;; The address of the code point that comes so many after this one. There must be one.
(func $skipCodePoints (param $at i32) (param $count i32) (result i32)
  (local $starts i32)
  (loop $vectors
    (local.set $starts (i8x16.bitmask (i8x16.ge_s (v128.load (local.get $at)) (i8x16.splat (i32.const -64)))))
    (if (i32.le_u (i32.popcnt (local.get $starts)) (local.get $count))
      (then
        (local.set $count (i32.sub (local.get $count) (i32.popcnt (local.get $starts))))
        (local.set $at (i32.add (local.get $at) (i32.const 16)))
        (br $vectors))))
  (loop $each
    (if (local.get $count)
      (then
        (local.set $starts (i32.and (local.get $starts) (i32.sub (local.get $starts) (i32.const 1))))
        (local.set $count (i32.sub (local.get $count) (i32.const 1)))
        (br $each))))
  (i32.add (local.get $at) (i32.ctz (local.get $starts))))

;; How many bytes the code point that starts with this one has.
(func $width (param $byte i32) (result i32)
  (select
    (i32.const 1)
    (i32.clz (i32.xor (i32.shl (local.get $byte) (i32.const 24)) (i32.const -1)))
    (i32.lt_u (local.get $byte) (i32.const 0x80))))

(func $stringCodeAt (param $string i32) (param $position i32) (result i32)
  (if (result i32) (i32.eq (i32.load offset=8 (local.get $string)) (i32.load offset=24 (local.get $string)))
    (then (i32.load8_u (i32.add (i32.load offset=12 (local.get $string)) (local.get $position))))
    (else (call $outlinedCodeAt (call $seek (local.get $string) (local.get $position))))))

(func $outlinedCodeAt (param $at i32) (result i32)
  (local $left i32) (local $code i32)
  (if (i32.lt_u (local.tee $code (i32.load8_u (local.get $at))) (i32.const 0x80)) (then (return (local.get $code))))
  (local.set $code (i32.and
    (local.get $code)
    (i32.shr_u (i32.const 0x7F) (local.tee $left (call $width (local.get $code))))))
  (loop $bytes
    (local.set $at (i32.add (local.get $at) (i32.const 1)))
    (local.set $code (i32.or
      (i32.shl (local.get $code) (i32.const 6))
      (i32.and (i32.load8_u (local.get $at)) (i32.const 0x3F))))
    (br_if $bytes (i32.gt_u (local.tee $left (i32.sub (local.get $left) (i32.const 1))) (i32.const 1))))
  (local.get $code))

(func $stringAppendCode (param $string i32) (param $code i32) (result i32)
  (if (i32.ge_u (local.get $code) (i32.const 0x80))
    (then (return_call $outlinedAppendWide (local.get $string) (local.get $code))))
  (if (i32.eqz (call $hasRoom (local.get $string) (i32.const 1)))
    (then (local.set $string (call $outlinedWithRoom (local.get $string)))))
  (i32.store8 (call $endOf (local.get $string)) (local.get $code))
  (i32.store offset=8 (local.get $string) (i32.add (i32.load offset=8 (local.get $string)) (i32.const 1)))
  (i32.store offset=24 (local.get $string) (i32.add (i32.load offset=24 (local.get $string)) (i32.const 1)))
  (local.get $string))

(func $outlinedAppendWide (param $string i32) (param $code i32) (result i32)
  (local $width i32) (local $at i32) (local $left i32)
  (local.set $width (i32.add
    (i32.const 2)
    (i32.add (i32.ge_u (local.get $code) (i32.const 0x800)) (i32.ge_u (local.get $code) (i32.const 0x10000)))))
  (if (i32.eqz (call $hasRoom (local.get $string) (local.get $width)))
    (then (local.set $string (call $outlinedWithRoom (local.get $string)))))
  (local.set $at (call $endOf (local.get $string)))
  (i32.store offset=8 (local.get $string) (i32.add (i32.load offset=8 (local.get $string)) (local.get $width)))
  (i32.store offset=24 (local.get $string) (i32.add (i32.load offset=24 (local.get $string)) (i32.const 1)))
  (local.set $left (i32.sub (local.get $width) (i32.const 1)))
  (loop $bytes
    (i32.store8
      (i32.add (local.get $at) (local.get $left))
      (i32.or (i32.const 0x80) (i32.and (local.get $code) (i32.const 0x3F))))
    (local.set $code (i32.shr_u (local.get $code) (i32.const 6)))
    (br_if $bytes (local.tee $left (i32.sub (local.get $left) (i32.const 1)))))
  (i32.store8 (local.get $at) (i32.or (local.get $code) (i32.shr_u (i32.const 0xFF00) (local.get $width))))
  (local.get $string))

;; The strings of one ASCII character are made once, when first asked for.
(func $character (param $byte i32) (result i32)
  (local $string i32)
  (local.set $string (i32.add (global.get $objectsStart) (i32.mul (local.get $byte) (i32.const 40))))
  (if (i32.eqz (i32.load (local.get $string)))
    (then
      (i64.store (local.get $string) (i64.const 0x200000001))
      (i32.store offset=8 (local.get $string) (i32.const 1))
      (i32.store offset=12 (local.get $string) (i32.add (local.get $string) (i32.const 36)))
      (i32.store offset=16 (local.get $string) (i32.add (local.get $string) (i32.const 37)))
      (i32.store offset=24 (local.get $string) (i32.const 1))
      (i32.store8 offset=36 (local.get $string) (local.get $byte))))
  (i32.store (local.get $string) (i32.add (i32.load (local.get $string)) (i32.const 1)))
  (local.get $string))

(func $stringSlice (param $string i32) (param $from i32) (param $to i32) (result i32)
  (local $start i32)
  (call $sliceOfBytes
    (local.get $string)
    (local.tee $start (call $addressOf (local.get $string) (local.get $from)))
    (i32.sub (call $addressOf (local.get $string) (local.get $to)) (local.get $start))
    (i32.sub (local.get $to) (local.get $from))))

;; A short slice is a copy, so that it does not keep a long text alive.
(func $sliceOfBytes (param $string i32) (param $start i32) (param $bytes i32) (param $codePoints i32) (result i32)
  (local $slice i32)
  (if (i32.eq (local.get $bytes) (i32.const 1)) (then (return (call $character (i32.load8_u (local.get $start))))))
  (if (i32.eq (local.get $bytes) (i32.load offset=8 (local.get $string)))
    (then (call $retain (local.get $string)) (return (local.get $string))))
  (if (i32.le_u (local.get $bytes) (i32.const 64))
    (then (return_call $shortCopy (local.get $start) (local.get $bytes) (local.get $codePoints) (i32.const 0))))
  (local.set $slice (call $window (local.get $string) (local.get $start) (local.get $bytes)))
  (call $setCodePoints (local.get $slice) (local.get $codePoints))
  (local.get $slice))

;; How many of the sixteen bytes at the two addresses are the same before one differs.
(func $commonInVector (param $a i32) (param $b i32) (result i32)
  (i32.ctz (i32.xor (i8x16.bitmask (i8x16.eq (v128.load (local.get $a)) (v128.load (local.get $b)))) (i32.const -1))))

;; How many of the first bytes are the same.
(func $commonBytes (param $a i32) (param $b i32) (param $length i32) (result i32)
  (local $i i32) (local $step i32)
  (loop $vectors
    (local.set $step
      (call $commonInVector (i32.add (local.get $a) (local.get $i)) (i32.add (local.get $b) (local.get $i))))
    (local.set $i (i32.add (local.get $i) (local.get $step)))
    (br_if $vectors
      (i32.and (i32.eq (local.get $step) (i32.const 16)) (i32.lt_u (local.get $i) (local.get $length)))))
  (select (local.get $i) (local.get $length) (i32.lt_u (local.get $i) (local.get $length))))

(func $sameText (param $a i32) (param $b i32) (result i32)
  (local $length i32)
  (if (i32.eq (local.get $a) (local.get $b)) (then (return (i32.const 1))))
  (if (i32.ne (local.tee $length (i32.load offset=8 (local.get $a))) (i32.load offset=8 (local.get $b)))
    (then (return (i32.const 0))))
  (local.set $a (i32.load offset=12 (local.get $a)))
  (local.set $b (i32.load offset=12 (local.get $b)))
  (i32.ge_u
    (if (result i32) (i32.le_u (local.get $length) (i32.const 16))
      (then (call $commonInVector (local.get $a) (local.get $b)))
      (else (call $commonBytes (local.get $a) (local.get $b) (local.get $length))))
    (local.get $length)))

;; Whether the string starts with the prefix and, after that, ends with the suffix. Comparing bytes is enough, because
;; no UTF-8 sequence starts inside another.
(func $stringHasEnds (param $string i32) (param $prefix i32) (param $suffix i32) (result i32)
  (local $start i32) (local $length i32) (local $front i32) (local $back i32)
  (local.set $start (i32.load offset=12 (local.get $string)))
  (local.set $length (i32.load offset=8 (local.get $string)))
  (local.set $front (i32.load offset=8 (local.get $prefix)))
  (local.set $back (i32.load offset=8 (local.get $suffix)))
  (if (i32.lt_u (local.get $length) (i32.add (local.get $front) (local.get $back))) (then (return (i32.const 0))))
  (if (i32.ne
      (local.get $front)
      (call $commonBytes (local.get $start) (i32.load offset=12 (local.get $prefix)) (local.get $front)))
    (then (return (i32.const 0))))
  (i32.eq
    (local.get $back)
    (call $commonBytes
      (i32.sub (i32.add (local.get $start) (local.get $length)) (local.get $back))
      (i32.load offset=12 (local.get $suffix))
      (local.get $back))))

;; UTF-8 sorts as code points do.
(func $stringCompare (param $a i32) (param $b i32) (result f64)
  (local $left i32) (local $right i32) (local $shorter i32) (local $common i32)
  (if (i32.eq (local.get $a) (local.get $b)) (then (return (f64.const 0))))
  (local.set $left (i32.load offset=8 (local.get $a)))
  (local.set $right (i32.load offset=8 (local.get $b)))
  (local.set $shorter (select (local.get $left) (local.get $right) (i32.lt_u (local.get $left) (local.get $right))))
  (local.set $a (i32.load offset=12 (local.get $a)))
  (local.set $b (i32.load offset=12 (local.get $b)))
  (local.set $common (if (result i32) (i32.le_u (local.get $shorter) (i32.const 16))
    (then (call $commonInVector (local.get $a) (local.get $b)))
    (else (call $commonBytes (local.get $a) (local.get $b) (local.get $shorter)))))
  (if (i32.lt_u (local.get $common) (local.get $shorter))
    (then
      (local.set $left (i32.load8_u (i32.add (local.get $a) (local.get $common))))
      (local.set $right (i32.load8_u (i32.add (local.get $b) (local.get $common))))))
  (f64.convert_i32_s (i32.sub
    (i32.gt_u (local.get $left) (local.get $right))
    (i32.lt_u (local.get $left) (local.get $right)))))

;; Looks for the part's first byte in sixteen at a time, and counts the code points that it passes.
(func $stringFind (param $string i32) (param $part i32) (param $position i32) (result f64)
  (local $at i32) (local $last i32) (local $length i32) (local $first v128) (local $bytes v128) (local $skipped i32)
  (local $isAscii i32)
  (if (i32.eqz (local.tee $length (i32.load offset=8 (local.get $part))))
    (then (return (f64.convert_i32_u (local.get $position)))))
  (if (i32.gt_u (local.get $length) (i32.load offset=8 (local.get $string))) (then (return (f64.const -1))))
  (local.set $isAscii (i32.eq (i32.load offset=8 (local.get $string)) (i32.load offset=24 (local.get $string))))
  (local.set $at (call $addressOf (local.get $string) (local.get $position)))
  (local.set $last (i32.sub
    (i32.add (i32.load offset=12 (local.get $string)) (i32.load offset=8 (local.get $string)))
    (local.get $length)))
  (local.set $first (v128.load8_splat (i32.load offset=12 (local.get $part))))
  (loop $vectors
    (if (i32.gt_u (local.get $at) (local.get $last)) (then (return (f64.const -1))))
    (local.set $skipped (i32.ctz (i32.or
      (i8x16.bitmask (i8x16.eq (local.tee $bytes (v128.load (local.get $at))) (local.get $first)))
      (i32.const 0x10000))))
    (local.set $at (i32.add (local.get $at) (local.get $skipped)))
    (local.set $position (i32.add (local.get $position) (if (result i32) (local.get $isAscii)
      (then (local.get $skipped))
      (else (i32.popcnt (i32.and
        (i8x16.bitmask (i8x16.ge_s (local.get $bytes) (i8x16.splat (i32.const -64))))
        (i32.sub (i32.shl (i32.const 1) (local.get $skipped)) (i32.const 1))))))))
    (br_if $vectors (i32.or (i32.eq (local.get $skipped) (i32.const 16)) (i32.gt_u (local.get $at) (local.get $last))))
    (block $found
      (br_if $found (i32.eq (local.get $length) (i32.const 1)))
      (br_if $found (i32.eq
        (local.get $length)
        (call $commonBytes (local.get $at) (i32.load offset=12 (local.get $part)) (local.get $length))))
      (local.set $position (i32.add (local.get $position) (i32.const 1)))
      (local.set $at (i32.add (local.get $at) (i32.const 1)))
      (br $vectors)))
  (f64.convert_i32_u (local.get $position)))

(func $stringHash (param $string i32) (result i32)
  (local $at i32) (local $left i32) (local $hash i64)
  (local.set $at (i32.load offset=12 (local.get $string)))
  (local.set $left (i32.load offset=8 (local.get $string)))
  (local.set $hash (i64.shl (i64.extend_i32_u (local.get $left)) (i64.const 56)))
  (loop $words
    (if (i32.ge_u (local.get $left) (i32.const 8))
      (then
        (local.set $hash (call $scramble (i64.xor (local.get $hash) (i64.load (local.get $at)))))
        (local.set $at (i32.add (local.get $at) (i32.const 8)))
        (local.set $left (i32.sub (local.get $left) (i32.const 8)))
        (br $words))))
  ;; What follows the last bytes is read with them, and masked.
  (i32.wrap_i64 (call $scramble (i64.xor (local.get $hash) (i64.and
    (i64.load (local.get $at))
    (i64.sub (i64.shl (i64.const 1) (i64.extend_i32_u (i32.shl (local.get $left) (i32.const 3)))) (i64.const 1)))))))

(func $symbolName (param $symbol i32) (result i32)
  (local $name i32)
  (call $retain (local.tee $name (i32.load (i32.add
    (global.get $symbolNames)
    (i32.shl (local.get $symbol) (i32.const 2))))))
  (local.get $name))
