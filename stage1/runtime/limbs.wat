;; Natural numbers of any size, for `Theta.Internal.Limbs`. One is laid out as a string whose bytes are its limbs of
;; 64 bits, the lowest first, with no zero limb at the top. So equal numbers are equal strings, and zero is empty.
;; Wasm has no product wider than 64 bits, so multiplication and division go by halves of limbs.

(func $limbsAt (param $number i32) (result i32) (i32.load offset=12 (local.get $number)))
(func $limbsSize (param $number i32) (result i32) (i32.load offset=8 (local.get $number)))

;; Room for so many bytes, which the caller fills in and then gives to $trimLimbs.
(func $blankLimbs (param $size i32) (result i32) (call $stringOfLength (local.get $size) (local.get $size)))

;; Drops the zero limbs at the top. A number that has shrunk by much moves to a block that suits it.
(func $trimLimbs (param $number i32) (result i32)
  (local $size i32) (local $copy i32)
  (local.set $size (call $limbsSize (local.get $number)))
  (loop $limbs
    (if (local.get $size) (then
      (if (i64.eqz (i64.load offset=28 (i32.add (local.get $number) (local.get $size))))
        (then (local.set $size (i32.sub (local.get $size) (i32.const 8))) (br $limbs))))))
  (if (i32.gt_u
      (i32.shr_u (call $limbsSize (local.get $number)) (i32.const 2))
      (i32.add (local.get $size) (i32.const 32)))
    (then
      (local.set $copy (call $blankLimbs (local.get $size)))
      (call $copyBytes (call $limbsAt (local.get $copy)) (call $limbsAt (local.get $number)) (local.get $size))
      (call $outlinedRelease (local.get $number))
      (return (local.get $copy))))
  (i32.store offset=8 (local.get $number) (local.get $size))
  (i32.store offset=24 (local.get $number) (local.get $size))
  (local.get $number))

(func $limbsOfWord (param $word i64) (result i32)
  (local $number i32)
  (i64.store (call $limbsAt (local.tee $number (call $blankLimbs (i32.const 8)))) (local.get $word))
  (call $trimLimbs (local.get $number)))

(func $limbsOf (param $whole f64) (result i32) (call $limbsOfWord (i64.trunc_sat_f64_u (local.get $whole))))

;; The limb at this offset in bytes, which is zero past the top.
(func $limbAt (param $number i32) (param $offset i32) (result i64)
  (if (result i64) (i32.lt_u (local.get $offset) (call $limbsSize (local.get $number)))
    (then (i64.load (i32.add (call $limbsAt (local.get $number)) (local.get $offset))))
    (else (i64.const 0))))

;; Gives up the number.
(func $takeLowestLimb (param $number i32) (result i64)
  (local $limb i64)
  (local.set $limb (call $limbAt (local.get $number) (i32.const 0)))
  (call $outlinedRelease (local.get $number))
  (local.get $limb))

(func $limbsBitsAt (param $number i32) (param $position i32) (result i32)
  (i32.wrap_i64 (i64.shr_u
    (call $limbAt (local.get $number) (i32.shl (i32.shr_u (local.get $position) (i32.const 6)) (i32.const 3)))
    (i64.extend_i32_u (local.get $position)))))

(func $limbsBitLength (param $number i32) (result i32)
  (local $size i32)
  (if (i32.eqz (local.tee $size (call $limbsSize (local.get $number)))) (then (return (i32.const 0))))
  (i32.sub
    (i32.shl (local.get $size) (i32.const 3))
    (i32.wrap_i64 (i64.clz (call $limbAt (local.get $number) (i32.sub (local.get $size) (i32.const 8)))))))

(func $limbsCompare (param $a i32) (param $b i32) (result f64)
  (local $i i32) (local $x i64) (local $y i64)
  (local.set $x (i64.extend_i32_u (local.tee $i (call $limbsSize (local.get $a)))))
  (local.set $y (i64.extend_i32_u (call $limbsSize (local.get $b))))
  (loop $limbs
    (if (i32.and (i64.eq (local.get $x) (local.get $y)) (i32.ne (local.get $i) (i32.const 0)))
      (then
        (local.set $x (call $limbAt (local.get $a) (local.tee $i (i32.sub (local.get $i) (i32.const 8)))))
        (local.set $y (call $limbAt (local.get $b) (local.get $i)))
        (br $limbs))))
  (f64.convert_i32_s (i32.sub (i64.gt_u (local.get $x) (local.get $y)) (i64.lt_u (local.get $x) (local.get $y)))))

(func $limbsAdd (param $a i32) (param $b i32) (result i32)
  (local $sum i32) (local $to i32) (local $from i32) (local $other i32) (local $i i32) (local $end i32)
  (local $x i64) (local $y i64) (local $carry i64)
  (if (i32.lt_u (call $limbsSize (local.get $a)) (local.tee $end (call $limbsSize (local.get $b))))
    (then (return_call $limbsAdd (local.get $b) (local.get $a))))
  (local.set $sum (call $blankLimbs (i32.add (call $limbsSize (local.get $a)) (i32.const 8))))
  (local.set $to (call $limbsAt (local.get $sum)))
  (local.set $from (call $limbsAt (local.get $a)))
  (local.set $other (call $limbsAt (local.get $b)))
  (if (local.get $end) (then (loop $both
    (local.set $x (i64.load (i32.add (local.get $from) (local.get $i))))
    (local.set $y (i64.add (local.get $x) (i64.load (i32.add (local.get $other) (local.get $i)))))
    (local.set $carry (i64.add (local.get $y) (local.get $carry)))
    (i64.store (i32.add (local.get $to) (local.get $i)) (local.get $carry))
    (local.set $carry (i64.extend_i32_u
      (i32.or (i64.lt_u (local.get $y) (local.get $x)) (i64.lt_u (local.get $carry) (local.get $y)))))
    (br_if $both (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 8))) (local.get $end))))))
  (loop $rest
    (local.set $x (i64.add (call $limbAt (local.get $a) (local.get $i)) (local.get $carry)))
    (i64.store (i32.add (local.get $to) (local.get $i)) (local.get $x))
    (local.set $carry (i64.extend_i32_u (i64.lt_u (local.get $x) (local.get $carry))))
    (br_if $rest (i32.le_u (local.tee $i (i32.add (local.get $i) (i32.const 8))) (call $limbsSize (local.get $a)))))
  (call $trimLimbs (local.get $sum)))

(func $limbsSubtract (param $a i32) (param $b i32) (result i32)
  (local $difference i32) (local $to i32) (local $from i32) (local $other i32) (local $i i32) (local $end i32)
  (local $x i64) (local $y i64) (local $borrow i64)
  (local.set $to (call $limbsAt (local.tee $difference (call $blankLimbs (call $limbsSize (local.get $a))))))
  (local.set $from (call $limbsAt (local.get $a)))
  (local.set $other (call $limbsAt (local.get $b)))
  (if (local.tee $end (call $limbsSize (local.get $b))) (then (loop $both
    (local.set $x (i64.load (i32.add (local.get $from) (local.get $i))))
    (local.set $y (i64.sub (local.get $x) (i64.load (i32.add (local.get $other) (local.get $i)))))
    (i64.store (i32.add (local.get $to) (local.get $i)) (i64.sub (local.get $y) (local.get $borrow)))
    (local.set $borrow (i64.extend_i32_u
      (i32.or (i64.gt_u (local.get $y) (local.get $x)) (i64.lt_u (local.get $y) (local.get $borrow)))))
    (br_if $both (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 8))) (local.get $end))))))
  (loop $rest
    (if (i32.lt_u (local.get $i) (call $limbsSize (local.get $a)))
      (then
        (local.set $x (i64.load (i32.add (local.get $from) (local.get $i))))
        (i64.store (i32.add (local.get $to) (local.get $i)) (i64.sub (local.get $x) (local.get $borrow)))
        (local.set $borrow (i64.extend_i32_u (i64.lt_u (local.get $x) (local.get $borrow))))
        (local.set $i (i32.add (local.get $i) (i32.const 8)))
        (br $rest))))
  (call $trimLimbs (local.get $difference)))

;; These three take a run of one or more limbs and a factor of 32 bits. The first two put their carry after the run.
(func $setMultiple (param $to i32) (param $from i32) (param $end i32) (param $factor i64)
  (local $sum i64)
  (loop $limbs
    (i64.store32 (local.get $to) (local.tee $sum (i64.add
      (i64.mul (i64.load32_u (local.get $from)) (local.get $factor))
      (i64.shr_u (local.get $sum) (i64.const 32)))))
    (i64.store32 offset=4 (local.get $to) (local.tee $sum (i64.add
      (i64.mul (i64.load32_u offset=4 (local.get $from)) (local.get $factor))
      (i64.shr_u (local.get $sum) (i64.const 32)))))
    (local.set $to (i32.add (local.get $to) (i32.const 8)))
    (br_if $limbs (i32.ne (local.tee $from (i32.add (local.get $from) (i32.const 8))) (local.get $end))))
  (i64.store32 (local.get $to) (i64.shr_u (local.get $sum) (i64.const 32))))

(func $addMultiple (param $to i32) (param $from i32) (param $end i32) (param $factor i64)
  (local $sum i64)
  (loop $limbs
    (i64.store32 (local.get $to) (local.tee $sum (i64.add
      (i64.add (i64.mul (i64.load32_u (local.get $from)) (local.get $factor)) (i64.load32_u (local.get $to)))
      (i64.shr_u (local.get $sum) (i64.const 32)))))
    (i64.store32 offset=4 (local.get $to) (local.tee $sum (i64.add
      (i64.add
        (i64.mul (i64.load32_u offset=4 (local.get $from)) (local.get $factor))
        (i64.load32_u offset=4 (local.get $to)))
      (i64.shr_u (local.get $sum) (i64.const 32)))))
    (local.set $to (i32.add (local.get $to) (i32.const 8)))
    (br_if $limbs (i32.ne (local.tee $from (i32.add (local.get $from) (i32.const 8))) (local.get $end))))
  (i64.store32 (local.get $to) (i64.shr_u (local.get $sum) (i64.const 32))))

;; Gives the borrow. It adds to the complement, as x - y is ~(~x + y), so that the carry is never negative.
(func $subtractMultiple (param $to i32) (param $from i32) (param $end i32) (param $factor i64) (result i64)
  (local $sum i64)
  (loop $limbs
    (i64.store32 (local.get $to) (i64.xor (i64.const -1) (local.tee $sum (i64.add
      (i64.add
        (i64.mul (i64.load32_u (local.get $from)) (local.get $factor))
        (i64.extend_i32_u (i32.xor (i32.load (local.get $to)) (i32.const -1))))
      (i64.shr_u (local.get $sum) (i64.const 32))))))
    (i64.store32 offset=4 (local.get $to) (i64.xor (i64.const -1) (local.tee $sum (i64.add
      (i64.add
        (i64.mul (i64.load32_u offset=4 (local.get $from)) (local.get $factor))
        (i64.extend_i32_u (i32.xor (i32.load offset=4 (local.get $to)) (i32.const -1))))
      (i64.shr_u (local.get $sum) (i64.const 32))))))
    (local.set $to (i32.add (local.get $to) (i32.const 8)))
    (br_if $limbs (i32.ne (local.tee $from (i32.add (local.get $from) (i32.const 8))) (local.get $end))))
  (i64.shr_u (local.get $sum) (i64.const 32)))

;; The size in bytes of a number above zero, without a top half that is zero.
(func $sizeInHalves (param $number i32) (result i32)
  (i32.shl (i32.shr_u (i32.add (call $limbsBitLength (local.get $number)) (i32.const 31)) (i32.const 5)) (i32.const 2)))

;; Long multiplication, with a row for each half of the shorter number.
(func $limbsMultiply (param $a i32) (param $b i32) (result i32)
  (local $product i32) (local $to i32) (local $from i32) (local $end i32) (local $i i32) (local $rows i32)
  (if (i32.lt_u (call $limbsSize (local.get $a)) (call $limbsSize (local.get $b)))
    (then (return_call $limbsMultiply (local.get $b) (local.get $a))))
  (if (i32.eqz (local.tee $rows (call $sizeInHalves (local.get $b)))) (then (return_call $blankLimbs (i32.const 0))))
  (local.set $product (call $blankLimbs (i32.add (call $limbsSize (local.get $a)) (call $limbsSize (local.get $b)))))
  (local.set $to (call $limbsAt (local.get $product)))
  (local.set $end (i32.add (local.tee $from (call $limbsAt (local.get $a))) (call $limbsSize (local.get $a))))
  (i32.store (i32.sub (i32.add (local.get $to) (call $limbsSize (local.get $product))) (i32.const 4)) (i32.const 0))
  (call $setMultiple (local.get $to) (local.get $from) (local.get $end) (i64.load32_u (call $limbsAt (local.get $b))))
  (loop $eachRow
    (if (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 4))) (local.get $rows))
      (then
        (call $addMultiple (i32.add (local.get $to) (local.get $i)) (local.get $from) (local.get $end)
          (i64.load32_u (i32.add (call $limbsAt (local.get $b)) (local.get $i))))
        (br $eachRow))))
  (call $trimLimbs (local.get $product)))

;; The top three halves of a run of so many bytes, in units of the highest. What lies before a short run is masked.
(func $leadingHalves (param $at i32) (param $size i32) (result f64)
  (local.set $at (i32.sub (i32.add (local.get $at) (local.get $size)) (i32.const 12)))
  (f64.add
    (f64.convert_i32_u (i32.load offset=8 (local.get $at)))
    (f64.add
      (f64.mul (f64.const 0x1p-32) (f64.convert_i32_u
        (select (i32.load offset=4 (local.get $at)) (i32.const 0) (i32.gt_u (local.get $size) (i32.const 4)))))
      (f64.mul (f64.const 0x1p-64) (f64.convert_i32_u
        (select (i32.load (local.get $at)) (i32.const 0) (i32.gt_u (local.get $size) (i32.const 8))))))))

;; Long division in a copy of the dividend, where each digit of the quotient takes the place that its step has cleared.
;; A digit is estimated in doubles to within 2^-17. With 2^-14 added it is right, or rarely one too large.
(func $limbsDivide (param $a i32) (param $b i32) (result i32)
  (local $both i32) (local $at i32) (local $from i32) (local $end i32) (local $size i32) (local $top i32)
  (local $inverse f64) (local $digit i64)
  (local.set $both (call $blankLimbs (i32.add (call $limbsSize (local.get $a)) (i32.const 8))))
  (call $copyBytes
    (local.tee $at (call $limbsAt (local.get $both)))
    (call $limbsAt (local.get $a))
    (call $limbsSize (local.get $a)))
  (i64.store (i32.add (local.get $at) (call $limbsSize (local.get $a))) (i64.const 0))
  (local.set $end (i32.add (local.tee $from (call $limbsAt (local.get $b))) (call $limbsSize (local.get $b))))
  (local.set $size (call $sizeInHalves (local.get $b)))
  (local.set $inverse (f64.div (f64.const 1) (call $leadingHalves (local.get $from) (local.get $size))))
  (local.set $at (i32.add (local.get $at) (i32.sub (call $sizeInHalves (local.get $a)) (local.get $size))))
  (loop $digits
    (local.set $digit (i64.extend_i32_u (i32.trunc_sat_f64_u (f64.add (f64.const 0x1p-14) (f64.mul
      (local.get $inverse)
      (f64.add
        (f64.mul (f64.const 0x1p32) (f64.convert_i32_u (i32.load (i32.add (local.get $at) (local.get $size)))))
        (call $leadingHalves (local.get $at) (local.get $size))))))))
    (local.set $top (i32.add (local.get $at) (call $limbsSize (local.get $b))))
    (if (i64.ne (local.get $digit) (i64.const 0)) (then
      (if (i64.gt_u
          (call $subtractMultiple (local.get $at) (local.get $from) (local.get $end) (local.get $digit))
          (i64.load32_u (local.get $top)))
        (then
          (call $addMultiple (local.get $at) (local.get $from) (local.get $end) (i64.const 1))
          (local.set $digit (i64.sub (local.get $digit) (i64.const 1)))))))
    (i64.store32 (local.get $top) (local.get $digit))
    (local.set $at (i32.sub (local.get $at) (i32.const 4)))
    (br_if $digits (i32.ge_u (local.get $at) (call $limbsAt (local.get $both)))))
  (call $trimLimbs (local.get $both)))

(func $limbsLow (param $number i32) (param $count i32) (result i32)
  (local $low i32) (local $size i32)
  (if (i32.gt_u (local.tee $size (i32.shl (local.get $count) (i32.const 3))) (call $limbsSize (local.get $number)))
    (then (local.set $size (call $limbsSize (local.get $number)))))
  (local.set $low (call $blankLimbs (local.get $size)))
  (call $copyBytes (call $limbsAt (local.get $low)) (call $limbsAt (local.get $number)) (local.get $size))
  (call $trimLimbs (local.get $low)))

;; A number of so many bytes, read from this bit on. The position may be negative, as all bits outside are zero.
(func $limbsFromBit (param $number i32) (param $position i32) (param $size i32) (result i32)
  (local $result i32) (local $i i32) (local $offset i32) (local $shift i64) (local $low i64)
  (local.set $result (call $blankLimbs (local.get $size)))
  (local.set $offset (i32.shl (i32.shr_s (local.get $position) (i32.const 6)) (i32.const 3)))
  (local.set $shift (i64.extend_i32_u (local.get $position)))
  (local.set $low (call $limbAt (local.get $number) (local.get $offset)))
  (loop $limbs
    (local.set $offset (i32.add (local.get $offset) (i32.const 8)))
    (i64.store (i32.add (call $limbsAt (local.get $result)) (local.get $i)) (i64.or
      (i64.shr_u (local.get $low) (local.get $shift))
      ;; A shift by 64 would be none, so this one takes two steps.
      (i64.shl
        (i64.shl (local.tee $low (call $limbAt (local.get $number) (local.get $offset))) (i64.const 1))
        (i64.xor (local.get $shift) (i64.const 63)))))
    (br_if $limbs (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 8))) (local.get $size))))
  (call $trimLimbs (local.get $result)))

(func $limbsShift (param $number i32) (param $places f64) (result i32)
  (local $bits i32) (local $up i32)
  (local.set $up (i32.trunc_sat_f64_s (local.get $places)))
  (local.set $bits (i32.add (call $limbsBitLength (local.get $number)) (local.get $up)))
  (if (i32.le_s (local.get $bits) (i32.const 0)) (then (return_call $blankLimbs (i32.const 0))))
  (call $limbsFromBit
    (local.get $number)
    (i32.sub (i32.const 0) (local.get $up))
    (i32.shl (i32.shr_u (i32.add (local.get $bits) (i32.const 63)) (i32.const 6)) (i32.const 3))))

(func $limbsAnd (param $a i32) (param $b i32) (result i32)
  (local $result i32) (local $i i32)
  (if (i32.gt_u (call $limbsSize (local.get $a)) (call $limbsSize (local.get $b)))
    (then (return_call $limbsAnd (local.get $b) (local.get $a))))
  (local.set $result (call $blankLimbs (call $limbsSize (local.get $a))))
  (loop $limbs
    (if (i32.lt_u (local.get $i) (call $limbsSize (local.get $a)))
      (then
        (i64.store
          (i32.add (call $limbsAt (local.get $result)) (local.get $i))
          (i64.and (call $limbAt (local.get $a) (local.get $i)) (call $limbAt (local.get $b) (local.get $i))))
        (local.set $i (i32.add (local.get $i) (i32.const 8)))
        (br $limbs))))
  (call $trimLimbs (local.get $result)))
