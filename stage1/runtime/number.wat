;; The operations on Numbers that wasm has no instruction for, and hashing.

;; The remainder by long division in base two. Each subtraction is within a factor of two, and so is exact.
(func $remainder (param $a f64) (param $b f64) (result f64)
  (local $rest f64) (local $step f64)
  (local.set $rest (f64.abs (local.get $a)))
  (local.set $step (local.tee $b (f64.abs (local.get $b))))
  (if (i32.eqz (i32.and (f64.lt (local.get $rest) (f64.const inf)) (f64.gt (local.get $b) (f64.const 0))))
    (then (return (f64.const nan))))
  (loop $up
    (if (f64.le (f64.add (local.get $step) (local.get $step)) (local.get $rest))
      (then (local.set $step (f64.add (local.get $step) (local.get $step))) (br $up))))
  (loop $down
    (if (f64.ge (local.get $rest) (local.get $step))
      (then (local.set $rest (f64.sub (local.get $rest) (local.get $step)))))
    (if (f64.gt (local.get $step) (local.get $b))
      (then (local.set $step (f64.mul (local.get $step) (f64.const 0.5))) (br $down))))
  (f64.copysign (local.get $rest) (local.get $a)))

;; Engines branch for `f64.min`, and so mispredict. The two one-sided minimums differ only for zeros and NaN, and their
;; bits together give -0 and NaN.
(func $minimum (param $a f64) (param $b f64) (result f64)
  (local $x v128) (local $y v128)
  (f64x2.extract_lane 0 (v128.or
    (f64x2.pmin (local.tee $x (f64x2.splat (local.get $a))) (local.tee $y (f64x2.splat (local.get $b))))
    (f64x2.pmin (local.get $y) (local.get $x)))))

(func $maximum (param $a f64) (param $b f64) (result f64)
  (f64.neg (call $minimum (f64.neg (local.get $a)) (f64.neg (local.get $b)))))

;; ECMAScript's `>>> 0`.
(func $toBits (param $number f64) (result i32)
  (if (i32.eqz (f64.lt (f64.abs (local.get $number)) (f64.const 0x1p51)))
    (then (return_call $hugeToBits (local.get $number))))
  (i32.wrap_i64 (i64.reinterpret_f64 (f64.add (f64.trunc (local.get $number)) (f64.const 0x1.8p52)))))

(func $hugeToBits (param $number f64) (result i32)
  (i32.wrap_i64 (i64.trunc_sat_f64_s (f64.sub
    (local.get $number)
    (f64.mul (f64.trunc (f64.mul (local.get $number) (f64.const 0x1p-32))) (f64.const 0x1p32))))))

;; Lets every bit bear on the low ones.
(func $scramble (param $bits i64) (result i64)
  (local.set $bits (i64.mul
    (i64.xor (local.get $bits) (i64.shr_u (local.get $bits) (i64.const 32)))
    (i64.const 0x9E3779B97F4A7C15)))
  (i64.xor (local.get $bits) (i64.shr_u (local.get $bits) (i64.const 32))))

;; Both zeros are one key, and so are all NaNs.
(func $numberHash (param $number f64) (result i32)
  (i32.wrap_i64 (call $scramble (select
    (i64.reinterpret_f64 (f64.add (local.get $number) (f64.const 0)))
    (i64.const 1)
    (f64.eq (local.get $number) (local.get $number))))))

(func $mixHash (param $hash i32) (param $next i32) (result i32)
  (i32.wrap_i64 (call $scramble (i64.or
    (i64.shl (i64.extend_i32_u (local.get $hash)) (i64.const 32))
    (i64.extend_i32_u (local.get $next))))))
