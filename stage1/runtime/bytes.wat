;; Runs of bytes. A run is laid out as a string of ASCII is, with as many code points as bytes, whatever their values.
;; Theta.Internal.Binary says what each routine does.

(func $runAppend (param $run i32) (param $byte i32) (result i32)
  (local.set $run (call $stringAppendCode (local.get $run) (i32.const 0)))
  (i32.store8 (i32.sub (call $endOf (local.get $run)) (i32.const 1)) (local.get $byte))
  (local.get $run))

;; $stringSlice has a single byte ready only if it is ASCII.
(func $runSlice (param $run i32) (param $from i32) (param $to i32) (result i32)
  (if (i32.eq (i32.sub (local.get $to) (local.get $from)) (i32.const 1))
    (then (return_call $runOf (i32.add (call $firstOf (local.get $run)) (local.get $from)) (i32.const 1))))
  (call $stringSlice (local.get $run) (local.get $from) (local.get $to)))

(func $runOf (param $at i32) (param $length i32) (result i32)
  (local $run i32)
  (local.set $run (call $stringOfLength (local.get $length) (local.get $length)))
  (call $copyBytes (call $firstOf (local.get $run)) (local.get $at) (local.get $length))
  (local.get $run))

(func $runOfText (param $text i32) (result i32)
  (if (i32.eq (call $lengthOf (local.get $text)) (i32.load offset=24 (local.get $text)))
    (then (call $retain (local.get $text)) (return (local.get $text))))
  (call $runOf (call $firstOf (local.get $text)) (call $lengthOf (local.get $text))))

(func $runTextEnd (param $run i32) (result i32)
  (local $at i32) (local $sound i32)
  (local.set $at (call $firstOf (local.get $run)))
  (block $stopped
    (loop $codePoints
      (br_if $stopped (i32.eq (local.get $at) (call $endOf (local.get $run))))
      (local.set $sound (i32.const 1))
      (if (i32.ge_u (i32.load8_u (local.get $at)) (i32.const 0x80))
        (then (local.set $sound (call $soundBytes (local.get $at) (call $endOf (local.get $run))))))
      (br_if $stopped (i32.lt_s (local.get $sound) (i32.const 0)))
      (local.set $at (i32.add (local.get $at) (local.get $sound)))
      (br $codePoints)))
  (i32.sub (local.get $at) (call $firstOf (local.get $run))))

(func $runAsText (param $run i32) (result i32)
  (call $decode (call $firstOf (local.get $run)) (call $endOf (local.get $run))))

(func $runRead (result i32)
  (local $from i32)
  (global.set $lastError (i32.const 0))
  (loop $more (br_if $more (call $readMore)))
  (local.set $from (global.get $inputStart))
  (global.set $inputStart (global.get $inputEnd))
  (call $runOf (local.get $from) (i32.sub (global.get $inputEnd) (local.get $from))))

(func $fileRun (param $file i32) (result i32)
  (local $run i32)
  (local.set $run (call $readRest (local.get $file)))
  (call $setCodePoints (local.get $run) (call $lengthOf (local.get $run)))
  (local.get $run))
