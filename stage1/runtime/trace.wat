;; The shadow stack of a debug build; see `Lower/Tracing.th`.
;;
;; An open call has two words: its line of the trace, and that of the latest tail call made within it. Each is a constant
;; string, which is empty if there is nothing to show. The stack is a block of the heap that the audit does not count.

(global $framesStart (mut i32) (i32.const 0))
(global $framesTop (mut i32) (i32.const 0))
(global $framesEnd (mut i32) (i32.const 0))

(func $enterCall (param $line i32) (result i32)
  (if (i32.eq (global.get $framesTop) (global.get $framesEnd)) (then (call $outlinedGrowFrames)))
  (i64.store (global.get $framesTop) (i64.extend_i32_u (local.get $line)))
  (global.set $framesTop (i32.add (global.get $framesTop) (i32.const 8)))
  (i32.const 2))

(func $leaveCall (result i32)
  (global.set $framesTop (i32.sub (global.get $framesTop) (i32.const 8)))
  (i32.const 2))

;; A function that the host has called has no frame.
(func $noteTailCall (param $line i32) (result i32)
  (if (i32.ne (global.get $framesTop) (global.get $framesStart))
    (then (i32.store (i32.sub (global.get $framesTop) (i32.const 4)) (local.get $line))))
  (i32.const 2))

;; Inlined calls take none of the engine's stack, so without a limit of its own this one could fill the memory.
(func $outlinedGrowFrames
  (local $old i32) (local $used i32) (local $size i32) (local $block i32)
  (local.set $used (i32.sub (global.get $framesEnd) (local.tee $old (global.get $framesStart))))
  (if (i32.eq (local.get $used) (i32.const 0x8000000)) (then (call $reportOverflow)))
  (local.set $size (i32.shl (select (local.get $used) (i32.const 4096) (local.get $used)) (i32.const 1)))
  (local.set $block (call $outlinedObtain (local.get $size) (local.get $size)))
  (memory.copy (local.get $block) (local.get $old) (local.get $used))
  (global.set $framesStart (local.get $block))
  (global.set $framesTop (i32.add (local.get $block) (local.get $used)))
  (global.set $framesEnd (i32.add (local.get $block) (local.get $size)))
  (call $outlinedRecycle (local.get $old) (i32.add (local.get $old) (local.get $used))))

;; Only the engine knows that its own stack has run out, so the host also calls this, after the trap.
(func $reportOverflow (call $fail (global.get $overflowText)))

;; Leaves only the lines that have something to show, and gives their number.
(func $packFrames (result i32)
  (local $from i32) (local $line i32) (local $end i32)
  (local.set $end (global.get $framesTop))
  (global.set $framesTop (local.tee $from (global.get $framesStart)))
  (loop $words
    (if (i32.lt_u (local.get $from) (local.get $end))
      (then
        (local.set $line (i32.load (local.get $from)))
        (local.set $from (i32.add (local.get $from) (i32.const 4)))
        (br_if $words (i32.eqz (local.get $line)))
        (br_if $words (i32.eqz (i32.load offset=8 (local.get $line))))
        (i32.store (global.get $framesTop) (local.get $line))
        (global.set $framesTop (i32.add (global.get $framesTop) (i32.const 4)))
        (br $words))))
  (i32.shr_u (i32.sub (global.get $framesTop) (global.get $framesStart)) (i32.const 2)))

;; The innermost line is number 0.
(func $lineAt (param $index i32) (result i32)
  (i32.load (i32.sub (i32.sub (global.get $framesTop) (i32.const 4)) (i32.shl (local.get $index) (i32.const 2)))))

;; How often the run of `length` lines from `first` on stands in a row.
(func $repeatsOf (param $first i32) (param $length i32) (param $count i32) (result i32)
  (local $end i32)
  (local.set $end (i32.add (local.get $first) (local.get $length)))
  (loop $lines
    (if (i32.lt_u (local.get $end) (local.get $count))
      (then
        (if (i32.eq (call $lineAt (local.get $end)) (call $lineAt (i32.sub (local.get $end) (local.get $length))))
          (then (local.set $end (i32.add (local.get $end) (i32.const 1))) (br $lines))))))
  (i32.div_u (i32.sub (local.get $end) (local.get $first)) (local.get $length)))

;; The length of the shortest run of up to eight lines that repeats from `first` on, or else 1.
(func $cycleAt (param $first i32) (param $count i32) (result i32)
  (local $length i32)
  (loop $lengths
    (local.set $length (i32.add (local.get $length) (i32.const 1)))
    (if (i32.gt_u (call $repeatsOf (local.get $first) (local.get $length) (local.get $count)) (i32.const 1))
      (then (return (local.get $length))))
    (br_if $lengths (i32.lt_u (local.get $length) (i32.const 8))))
  (i32.const 1))

;; Writes the trace, with recursion folded and an end after forty lines, as `stage0/interpreter/trace.ts` does.
(func $outlinedWriteTrace
  (local $count i32) (local $first i32) (local $length i32) (local $repeats i32) (local $i i32) (local $written i32)
  (local.set $count (call $packFrames))
  (loop $runs
    (br_if 1 (i32.ge_u (local.get $first) (local.get $count)))
    (local.set $length (call $cycleAt (local.get $first) (local.get $count)))
    (local.set $repeats (call $repeatsOf (local.get $first) (local.get $length) (local.get $count)))
    (local.set $i (i32.const 0))
    (loop $lines
      (call $complain (call $lineAt (i32.add (local.get $first) (local.get $i))))
      (if (i32.gt_u (local.get $repeats) (i32.const 1))
        (then
          (call $complainBriefly (i64.const 0x20) (i32.const 1))
          (call $writeNumberAfter (i32.const 40) (local.get $repeats)) ;; "("
          (call $complainBriefly (i64.const 0x2973656D697420) (i32.const 7)))) ;; " times)"
      (br_if $lines (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (local.get $length))))
    (local.set $first (i32.add (local.get $first) (i32.mul (local.get $length) (local.get $repeats))))
    (br_if $runs (i32.lt_u (local.tee $written (i32.add (local.get $written) (local.get $length))) (i32.const 40)))))
