;; Counts copies. Only a build for a profile has this file, and the calls of it that the others keep in comments.
;;
;; Counts are doubles. $blamed is the address of two for the site whose update is running: the items that were copied
;; because their list or string was shared, and in how many copies. At $work is one for the whole run: the items that
;; were copied for any reason, made by the library or walked over.

(func $addToCount (param $count i32) (param $amount i32)
  (f64.store (local.get $count) (f64.add (f64.load (local.get $count)) (f64.convert_i32_u (local.get $amount)))))

(func $countWork (param $items i32)
  (call $addToCount (global.get $work) (local.get $items)))

(func $countCopy (param $items i32) (param $isShared i32)
  (call $countWork (local.get $items))
  (br_if 0 (i32.or (i32.eqz (local.get $items)) (i32.eqz (local.get $isShared))))
  (call $addToCount (global.get $blamed) (local.get $items))
  (call $addToCount (i32.add (global.get $blamed) (i32.const 8)) (i32.const 1)))

;; The items are about to go to a new block. Adding to a constant string, as a template does, only starts a new text.
;; The constants lie below the counters.
(func $countRoom (param $old i32) (param $isMine i32)
  (call $countCopy (i32.load offset=8 (local.get $old)) (i32.eqz (i32.or
    (local.get $isMine)
    (i32.and
      (i32.lt_u (local.get $old) (global.get $work))
      (i32.eq (i32.load offset=4 (local.get $old)) (i32.const 2)))))))

;; The second is about to be added to the first. If it is the longer, and not short, then sharing is what kept it from
;; growing at its front.
(func $countJoin (param $first i32) (param $second i32)
  (local $added i32)
  (local.set $added (i32.load offset=8 (local.get $second)))
  (call $countCopy (local.get $added) (i32.and
    (i32.gt_u (local.get $added) (i32.load offset=8 (local.get $first)))
    (i32.gt_u
      (i32.shl (local.get $added) (i32.and (i32.load offset=20 (call $ownerOf (local.get $second))) (i32.const 3)))
      (i32.const 256)))))

(func $countWalk (param $from i32) (param $to i32)
  (call $countWork (select
    (i32.sub (local.get $to) (local.get $from))
    (i32.sub (local.get $from) (local.get $to))
    (i32.gt_u (local.get $to) (local.get $from)))))
