;; Slices. A *window* shows a run of another sequence's items. It has 0 at 16 and, at 20, that owner, which it keeps
;; alive and unchanged. It ends with its two links in the chain of all windows.

(func $windowSize (param $window i32) (result i32)
  (i32.add (i32.const 16) (i32.shl (i32.load offset=4 (local.get $window)) (i32.const 4))))

;; How many more bytes may be obtained, or reserved for sequences, before the windows are reviewed.
(global $untilReview (mut i64) (i64.const 0))

;; Whether so many items fill under a third of the owner's block. A small block that loses only a few at a time, as a
;; stack does, may be emptier.
(func $wouldBeSparse (param $owner i32) (param $length i32) (result i32)
  (i32.gt_u
    (i32.div_u (i32.sub (i32.load offset=16 (local.get $owner)) (local.get $owner)) (i32.const 3))
    (i32.add
      (i32.shl (local.get $length) (i32.and (i32.load offset=20 (local.get $owner)) (i32.const 3)))
      (select (i32.const 24) (i32.const 256)
        (i32.gt_u (i32.sub (i32.load offset=8 (local.get $owner)) (local.get $length)) (i32.const 8))))))

;; Takes an owner with one reference and gives one that holds only the given run of its items, in a block that suits it.
(func $narrow (param $owner i32) (param $start i32) (param $length i32) (result i32)
  (local $copy i32)
  (if (i32.eq (i32.load offset=20 (local.get $owner)) (i32.const 6))
    (then
      (call $releaseItems (i32.load offset=12 (local.get $owner)) (local.get $start))
      (call $releaseItems
        (i32.add (local.get $start) (i32.shl (local.get $length) (i32.const 2)))
        (i32.add
          (i32.load offset=12 (local.get $owner))
          (i32.shl (i32.load offset=8 (local.get $owner)) (i32.const 2))))))
  (if (call $wouldBeSparse (local.get $owner) (local.get $length))
    (then
      (local.set $copy (call $outlinedCopyRun
        (local.get $start)
        (local.get $length)
        (i32.load offset=20 (local.get $owner))
        (i32.shr_u (local.get $length) (i32.const 3))))
      (call $outlinedFree (local.get $owner) (i32.sub (i32.load offset=16 (local.get $owner)) (local.get $owner)))
      (return (local.get $copy))))
  (i32.store offset=8 (local.get $owner) (local.get $length))
  (i32.store offset=12 (local.get $owner) (local.get $start))
  (local.get $owner))

;; A window that is the last way to its owner gives way to it.
(func $unwindow (param $window i32) (result i32)
  (local $owner i32)
  (local.set $owner (i32.load offset=20 (local.get $window)))
  (if (i32.ne (i32.or (i32.load (local.get $window)) (i32.load (local.get $owner))) (i32.const 1))
    (then (return (local.get $window))))
  (if (i32.eq (i32.load offset=4 (local.get $window)) (i32.const 2))
    (then (call $forgetPlaces (local.get $owner)) (call $forgetPlaces (local.get $window))))
  (local.set $owner
    (call $narrow (local.get $owner) (i32.load offset=12 (local.get $window)) (i32.load offset=8 (local.get $window))))
  (if (i32.eq (i32.load offset=4 (local.get $window)) (i32.const 2))
    (then (call $setCodePoints (local.get $owner) (i32.load offset=24 (local.get $window)))))
  (call $unchainWindow (local.get $window))
  (call $free (local.get $window) (call $windowSize (local.get $window)))
  (local.get $owner))

(func $ownerOf (param $sequence i32) (result i32)
  (select (local.get $sequence) (i32.load offset=20 (local.get $sequence)) (i32.load offset=16 (local.get $sequence))))

(func $window (param $sequence i32) (param $start i32) (param $length i32) (result i32)
  (local $window i32) (local $next i32)
  (local.set $window (call $allocate (call $windowSize (local.get $sequence))))
  (i32.store offset=4 (local.get $window) (i32.load offset=4 (local.get $sequence)))
  (i32.store offset=8 (local.get $window) (local.get $length))
  (i32.store offset=12 (local.get $window) (local.get $start))
  (i32.store offset=16 (local.get $window) (i32.const 0))
  (i32.store offset=20 (local.get $window) (call $ownerOf (local.get $sequence)))
  (call $retain (call $ownerOf (local.get $sequence)))
  (i32.store (call $linksOf (local.get $window)) (local.tee $next (i32.load (i32.const 656))))
  (i32.store offset=4 (call $linksOf (local.get $window)) (i32.const 656))
  (if (local.get $next)
    (then (i32.store offset=4 (call $linksOf (local.get $next)) (call $linksOf (local.get $window)))))
  (i32.store (i32.const 656) (local.get $window))
  (if (i64.lt_s (global.get $untilReview) (i64.const 0)) (then (call $outlinedReviewWindows)))
  (local.get $window))

;; The address of two words: the next window in the chain, and the address of the word that holds this one.
(func $linksOf (param $window i32) (result i32)
  (i32.sub (i32.add (local.get $window) (call $windowSize (local.get $window))) (i32.const 8)))

(func $unchainWindow (param $window i32)
  (local $next i32) (local $holder i32)
  (local.set $next (i32.load (call $linksOf (local.get $window))))
  (local.set $holder (i32.load offset=4 (call $linksOf (local.get $window))))
  (i32.store (local.get $holder) (local.get $next))
  (if (local.get $next) (then (i32.store offset=4 (call $linksOf (local.get $next)) (local.get $holder)))))

;; Frees each owner that only windows hold, if together they show less than half of it, by giving each window a copy of
;; its own items. Items move, so no caller of $window may keep the address of one.
;;
;; It walks the chain five times. In between, the count of such an owner is the top bit plus the bytes that are shown.
(func $outlinedReviewWindows
  (local $walk i32) (local $window i32) (local $owner i32) (local $count i32) (local $flavor i32) (local $dead i32)
  (local $steps i64) (local $most i64)
  (loop $walks
    (local.set $window (i32.load (i32.const 656)))
    (loop $windows
      (local.set $count (i32.load (local.tee $owner (i32.load offset=20 (local.get $window)))))
      (local.set $flavor (i32.load offset=20 (local.get $owner)))
      (block $next
        (block $detach (block $recount (block $choose (block $measure (block $discount
          (br_table $discount $measure $choose $recount $detach (local.get $walk)))
          ;; Leave only the references that are not from windows.
          (local.set $count (i32.sub (local.get $count) (i32.const 1)))
          (br $next))
          ;; Add up what is shown, as far as half of the largest block.
          (br_if $next (i32.gt_s (local.get $count) (i32.const 0)))
          (local.set $count (i32.add
            (i32.and (local.get $count) (i32.const 0x7FFFFFFF))
            (i32.shl (i32.load offset=8 (local.get $window)) (i32.and (local.get $flavor) (i32.const 3)))))
          (local.set $count (i32.or
            (i32.const 0x80000000)
            (select (local.get $count) (i32.const 0x40000000) (i32.lt_u (local.get $count) (i32.const 0x40000000)))))
          (br $next))
          ;; Mark the windows to be detached, at 16.
          (br_if $next (i32.gt_s (local.get $count) (i32.const 0)))
          (i32.store offset=16 (local.get $window) (i32.lt_u
            (i32.shl (local.get $count) (i32.const 1))
            (i32.sub
              (i32.sub (i32.load offset=16 (local.get $owner)) (local.get $owner))
              (call $headerSize (local.get $flavor)))))
          (br $next))
          ;; Restore the counts.
          (local.set $count (select
            (i32.const 1)
            (i32.add (local.get $count) (i32.const 1))
            (i32.lt_s (local.get $count) (i32.const 0))))
          (br $next))
        ;; Detach. Freeing could take windows out of the chain, so dead owners wait, chained through their counts.
        (br_if $next (i32.eqz (i32.load offset=16 (local.get $window))))
        (call $detach (local.get $window) (local.get $flavor))
        (br_if $next (local.tee $count (i32.sub (local.get $count) (i32.const 1))))
        (local.set $count (local.get $dead))
        (local.set $dead (local.get $owner)))
      (i32.store (local.get $owner) (local.get $count))
      (local.set $steps (i64.add (local.get $steps) (i64.const 1)))
      (br_if $windows (local.tee $window (i32.load (call $linksOf (local.get $window))))))
    (br_if $walks (i32.lt_u (local.tee $walk (i32.add (local.get $walk) (i32.const 1))) (i32.const 5))))
  ;; Allocation pays for the next review. After one that frees nothing it pays more, up to a quarter of the heap.
  (global.set $untilReview (i64.add (i64.shl (local.get $steps) (i64.const 5)) (i64.const 0x40000)))
  (if (i32.eqz (local.get $dead))
    (then
      (local.set $steps (i64.shl (local.get $steps) (i64.const 9)))
      (local.set $most (i64.extend_i32_u (i32.shr_u (global.get $top) (i32.const 2))))
      (global.set $untilReview (i64.add
        (global.get $untilReview)
        (select (local.get $steps) (local.get $most) (i64.lt_u (local.get $steps) (local.get $most)))))))
  (loop $owners
    (if (local.tee $owner (local.get $dead))
      (then (local.set $dead (i32.load (local.get $owner))) (call $destroy (local.get $owner)) (br $owners)))))

;; Gives a window an owner of its own. The caller lets go of the old one.
(func $detach (param $window i32) (param $flavor i32)
  (local $owner i32)
  (local.set $owner (call $copyCounting
    (i32.load offset=12 (local.get $window))
    (i32.load offset=8 (local.get $window))
    (local.get $flavor)))
  (i32.store offset=12 (local.get $window) (i32.load offset=12 (local.get $owner)))
  (i32.store offset=16 (local.get $window) (i32.const 0))
  (i32.store offset=20 (local.get $window) (local.get $owner)))

;; Takes the list. With one owner it shrinks in place.
(func $listSlice (param $list i32) (param $from i32) (param $to i32) (result i32)
  (local $flavor i32)
  ;; Popping a stack of Numbers calls nothing. A window has an address for a flavor.
  (block $slowly
    (br_if $slowly (i32.ne (i32.load (local.get $list)) (i32.const 1)))
    (br_if $slowly (i32.gt_u (local.tee $flavor (i32.load offset=20 (local.get $list))) (i32.const 3)))
    (br_if $slowly (call $wouldBeSparse (local.get $list) (i32.sub (local.get $to) (local.get $from))))
    (i32.store offset=8 (local.get $list) (i32.sub (local.get $to) (local.get $from)))
    (i32.store offset=12
      (local.get $list)
      (i32.add (i32.load offset=12 (local.get $list)) (i32.shl (local.get $from) (local.get $flavor))))
    (return (local.get $list)))
  (return_call $outlinedSlice (local.get $list) (local.get $from) (local.get $to)))

;; A few items are copied, which costs about as much as a window does, and leaves none to review.
(func $partOf (param $list i32) (param $start i32) (param $length i32) (result i32)
  (local $flavor i32)
  (if (i32.gt_u (local.get $length) (i32.const 4))
    (then (return_call $window (local.get $list) (local.get $start) (local.get $length))))
  (local.set $flavor (i32.load offset=20 (call $ownerOf (local.get $list))))
  (if (i32.eqz (local.get $length)) (then (return_call $listWithRoom (i32.const 0) (local.get $flavor))))
  (call $copyCounting (local.get $start) (local.get $length) (local.get $flavor)))

(func $outlinedSlice (param $list i32) (param $from i32) (param $to i32) (result i32)
  (local $start i32) (local $length i32) (local $part i32)
  (local.set $length (i32.sub (local.get $to) (local.get $from)))
  (if (i32.eq (local.get $length) (i32.load offset=8 (local.get $list))) (then (return (local.get $list))))
  (local.set $start (i32.add
    (i32.load offset=12 (local.get $list))
    (i32.shl (local.get $from) (i32.and (i32.load offset=20 (call $ownerOf (local.get $list))) (i32.const 3)))))
  (if (i32.ne (i32.load (local.get $list)) (i32.const 1))
    (then
      (local.set $part (call $partOf (local.get $list) (local.get $start) (local.get $length)))
      (call $release (local.get $list))
      (return (local.get $part))))
  (if (i32.load offset=16 (local.get $list))
    (then (return_call $narrow (local.get $list) (local.get $start) (local.get $length))))
  (i32.store offset=8 (local.get $list) (local.get $length))
  (i32.store offset=12 (local.get $list) (local.get $start))
  (call $unwindow (local.get $list)))
