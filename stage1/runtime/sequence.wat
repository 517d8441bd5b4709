;; Lists and strings. Both keep their items in one run that may have room at either end:
;;
;;    0 count   4 tag   8 length   12 the address of the first item   16 the end of the block   20 flavor
;;
;; The flavor is the size of an item as a shift, plus 4 if items are counted: 0 for a string's bytes, 2, 3 or 6.
;; A list of words may be seen at a wider type that has objects too. Counting passes over words, so either flavor is
;; right for it, and whatever writes to it at that type makes the flavor 6.
;; A slice is a *window* on another's items. It has 0 at 16 and, at 20, that owner, which it keeps alive and unchanged.
;; A string has three more words, described in string.wat. A window ends with its two links in the chain of all windows.
;; The comments that start with "profile" are code in a build for a profile; see profile.wat.

(func $headerSize (param $flavor i32) (result i32)
  (select (i32.const 24) (i32.const 36) (local.get $flavor)))

(func $windowSize (param $window i32) (result i32)
  (i32.add (i32.const 16) (i32.shl (i32.load offset=4 (local.get $window)) (i32.const 4))))

;; How many more bytes may be obtained, or reserved for sequences, before the windows are reviewed.
(global $untilReview (mut i64) (i64.const 0))

;; Gives an empty sequence with room for so many items.
(func $listReserve (param $room i32) (param $flavor i32) (result i32)
  (local $sequence i32) (local $size i32)
  (local.set $size (call $blockSize (i64.add
    (i64.extend_i32_u (call $headerSize (local.get $flavor)))
    (i64.shl (i64.extend_i32_u (local.get $room)) (i64.extend_i32_u (i32.and (local.get $flavor) (i32.const 3)))))))
  (local.set $sequence (call $allocate (local.get $size)))
  (i32.store offset=4 (local.get $sequence) (select (i32.const 1) (i32.const 2) (local.get $flavor)))
  (i32.store offset=8 (local.get $sequence) (i32.const 0))
  (i32.store offset=12 (local.get $sequence) (i32.add (local.get $sequence) (call $headerSize (local.get $flavor))))
  (i32.store offset=16 (local.get $sequence) (i32.add (local.get $sequence) (local.get $size)))
  (i32.store offset=20 (local.get $sequence) (local.get $flavor))
  (if (i32.eqz (local.get $flavor)) (then (i32.store offset=28 (local.get $sequence) (i32.const 0))))
  (global.set $untilReview (i64.sub (global.get $untilReview) (i64.extend_i32_u (local.get $size))))
  (local.get $sequence))

;; Mapping an empty list is common, and allocates nothing.
(func $listWithRoom (param $room i32) (param $flavor i32) (result i32)
  ;; profile: (call $countWork (local.get $room))
  (if (local.get $room) (then (return_call $listReserve (local.get $room) (local.get $flavor))))
  (call $retain (global.get $emptyList))
  (global.get $emptyList))

;; The caller fills in the items.
(func $listOfLength (param $length i32) (param $flavor i32) (result i32)
  (local $list i32)
  (i32.store offset=8 (local.tee $list (call $listReserve (local.get $length) (local.get $flavor))) (local.get $length))
  (local.get $list))

;; `memory.copy` leaves the engine's compiled code, which costs more than copying a few words.
(func $copyBytes (param $to i32) (param $from i32) (param $length i32)
  (if (i32.ge_u (local.get $length) (i32.const 16))
    (then
      (if (i32.gt_u (local.get $length) (i32.const 512))
        (then (memory.copy (local.get $to) (local.get $from) (local.get $length)) (return)))
      (loop $vectors
        (local.set $length (i32.sub (local.get $length) (i32.const 16)))
        (v128.store
          (i32.add (local.get $to) (local.get $length))
          (v128.load (i32.add (local.get $from) (local.get $length))))
        (br_if $vectors (i32.gt_u (local.get $length) (i32.const 16))))
      (v128.store (local.get $to) (v128.load (local.get $from)))
      (return)))
  (call $copyFew (local.get $to) (local.get $from) (local.get $length)))

;; Up to sixteen. Blended with what is there, the bytes take no loop whose length would be mispredicted.
(func $copyFew (param $to i32) (param $from i32) (param $length i32)
  (v128.store (local.get $to) (v128.bitselect
    (v128.load (local.get $from))
    (v128.load (local.get $to))
    (i8x16.gt_s (i8x16.splat (local.get $length)) (v128.const i8x16 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)))))

(func $retainItems (param $at i32) (param $end i32)
  (loop $each
    (if (i32.lt_u (local.get $at) (local.get $end))
      (then
        (call $retain (i32.load (local.get $at)))
        (local.set $at (i32.add (local.get $at) (i32.const 4)))
        (br $each)))))

(func $releaseItems (param $at i32) (param $end i32)
  (loop $each
    (if (i32.lt_u (local.get $at) (local.get $end))
      (then
        (call $release (i32.load (local.get $at)))
        (local.set $at (i32.add (local.get $at) (i32.const 4)))
        (br $each)))))

;; Gives a new sequence of these items, with room for so many more at each end. It does not count the items.
(func $outlinedCopyRun (param $start i32) (param $length i32) (param $flavor i32) (param $room i32) (result i32)
  (local $copy i32) (local $shift i32)
  ;; profile: (call $countWork (local.get $length))
  (local.set $shift (i32.and (local.get $flavor) (i32.const 3)))
  (local.set $copy
    (call $listReserve (i32.add (local.get $length) (i32.shl (local.get $room) (i32.const 1))) (local.get $flavor)))
  (i32.store offset=8 (local.get $copy) (local.get $length))
  (i32.store offset=12
    (local.get $copy)
    (i32.add (i32.load offset=12 (local.get $copy)) (i32.shl (local.get $room) (local.get $shift))))
  (call $copyBytes
    (i32.load offset=12 (local.get $copy))
    (local.get $start)
    (i32.shl (local.get $length) (local.get $shift)))
  (local.get $copy))

;; As $outlinedCopyRun, with no room, and the copy holds its items.
(func $copyCounting (param $start i32) (param $length i32) (param $flavor i32) (result i32)
  (if (i32.eq (local.get $flavor) (i32.const 6))
    (then (call $retainItems
      (local.get $start)
      (i32.add (local.get $start) (i32.shl (local.get $length) (i32.const 2))))))
  (call $outlinedCopyRun (local.get $start) (local.get $length) (local.get $flavor) (i32.const 0)))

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

;; Takes a sequence and gives one of the same items that has one owner, and room for so many more at each end.
(func $makeRoom (param $old i32) (param $flavor i32) (param $front i32) (param $back i32) (result i32)
  (local $shift i32) (local $length i32) (local $isMine i32) (local $before i32) (local $after i32)
  (local $new i32) (local $start i32) (local $spare i32)
  (if (i32.and (i32.eq (local.get $old) (global.get $emptyList)) (i32.eqz (local.get $front)))
    (then
      (call $release (local.get $old))
      (return_call $listReserve (i32.add (local.get $back) (i32.const 3)) (local.get $flavor))))
  (if (i32.eqz (i32.load offset=16 (local.get $old))) (then (local.set $old (call $unwindow (local.get $old)))))
  (local.set $shift (i32.and (local.get $flavor) (i32.const 3)))
  (local.set $length (i32.load offset=8 (local.get $old)))
  (local.set $start (i32.load offset=12 (local.get $old)))
  (local.set $isMine (i32.and
    (i32.eq (i32.load (local.get $old)) (i32.const 1))
    (i32.ne (i32.load offset=16 (local.get $old)) (i32.const 0))))
  (if (local.get $isMine)
    (then
      (local.set $before (i32.shr_u
        (i32.sub (i32.sub (local.get $start) (local.get $old)) (call $headerSize (local.get $flavor)))
        (local.get $shift)))
      (local.set $after (i32.sub
        (i32.shr_u (i32.sub (i32.load offset=16 (local.get $old)) (local.get $start)) (local.get $shift))
        (local.get $length)))
      (if (i32.and (i32.ge_u (local.get $before) (local.get $front)) (i32.ge_u (local.get $after) (local.get $back)))
        (then (return (local.get $old))))
      ;; With enough room at the other end, as in a queue, the items move within their block.
      (local.set $spare (i32.sub
        (i32.add (local.get $before) (local.get $after))
        (i32.add (local.get $front) (local.get $back))))
      (if (i32.gt_s (local.get $spare) (i32.add (i32.shr_u (local.get $length) (i32.const 2)) (i32.const 16)))
        (then
          (local.set $front (i32.add (local.get $front) (i32.shr_u
            (local.get $spare)
            (select (i32.const 1) (i32.const 3) (local.get $front)))))
          (local.set $new (i32.add
            (local.get $start)
            (i32.shl (i32.sub (local.get $front) (local.get $before)) (local.get $shift))))
          ;; profile: (call $countWork (local.get $length))
          (memory.copy (local.get $new) (local.get $start) (i32.shl (local.get $length) (local.get $shift)))
          (i32.store offset=12 (local.get $old) (local.get $new))
          (return (local.get $old))))
      ;; A full back gains the spare room and a full front half of it. The other end keeps its room, so that growing at
      ;; both ends in turn stays linear.
      (local.set $spare (call $spareRoom (local.get $length) (local.get $shift)))
      (local.set $front
        (call $nextRoom (local.get $front) (local.get $before) (i32.shr_u (local.get $spare) (i32.const 1))))
      (local.set $back (call $nextRoom (local.get $back) (local.get $after) (local.get $spare)))
      (if (i32.and
        (i32.gt_u (i32.sub (i32.load offset=16 (local.get $old)) (local.get $old)) (i32.const 512))
        (i32.eq (local.get $front) (local.get $before)))
        (then (if (call $outlinedGrowInPlace
          (local.get $old)
          (i64.shl (i64.extend_i32_u (local.get $back)) (i64.extend_i32_u (local.get $shift))))
          (then (return (local.get $old))))))))
  ;; What is only starting to grow gets a little more than it asks for.
  (if (i32.and (i32.ne (local.get $back) (i32.const 0)) (i32.lt_u (local.get $length) (i32.const 16)))
    (then (local.set $back (i32.add (local.get $back) (i32.shr_u (i32.const 16) (local.get $shift))))))
  (if (i64.gt_u
      (i64.add
        (i64.add (i64.extend_i32_u (local.get $front)) (i64.extend_i32_u (local.get $back)))
        (i64.extend_i32_u (local.get $length)))
      (i64.const 0x80000000))
    (then (call $outOfMemory)))
  (local.set $new (call $listReserve
    (i32.add (i32.add (local.get $front) (local.get $back)) (local.get $length))
    (local.get $flavor)))
  ;; profile: (call $countRoom (local.get $old) (local.get $isMine))
  (i32.store offset=8 (local.get $new) (local.get $length))
  (i32.store offset=12
    (local.get $new)
    (i32.add (i32.load offset=12 (local.get $new)) (i32.shl (local.get $front) (local.get $shift))))
  (call $copyBytes
    (i32.load offset=12 (local.get $new))
    (local.get $start)
    (i32.shl (local.get $length) (local.get $shift)))
  (if (i32.eqz (local.get $flavor)) (then (call $setCodePoints (local.get $new) (i32.load offset=24 (local.get $old)))))
  (if (local.get $isMine)
    (then
      (if (i32.eqz (local.get $flavor)) (then (call $forgetPlaces (local.get $old))))
      (call $free (local.get $old) (i32.sub (i32.load offset=16 (local.get $old)) (local.get $old))))
    (else
      (if (i32.eq (local.get $flavor) (i32.const 6))
        (then (call $retainItems
          (local.get $start)
          (i32.add (local.get $start) (i32.shl (local.get $length) (i32.const 2))))))
      (call $release (local.get $old))))
  (local.get $new))

;; Grows a block into the free memory after it, or past the top unless a free block is large enough.
;; Gives whether it did.
(func $outlinedGrowInPlace (param $sequence i32) (param $added i64) (result i32)
  (local $end i32) (local $size i32) (local $new i32) (local $reach i32) (local $found i32)
  (local.set $reach (local.tee $end (i32.load offset=16 (local.get $sequence))))
  (local.set $size (i32.sub (local.get $end) (local.get $sequence)))
  (local.set $new (call $blockSize (i64.add (i64.extend_i32_u (local.get $size)) (local.get $added))))
  (block $grown
    ;; Looking costs more than copying a smaller block would.
    (if (i32.gt_u (local.get $size) (i32.const 32768))
      (then (loop $neighbours
        (local.set $reach (i32.add (local.get $reach) (local.tee $found (call $takeFreeAt (local.get $reach)))))
        (if (i32.ge_u (i32.sub (local.get $reach) (local.get $sequence)) (local.get $new))
          (then
            (call $outlinedRecycle (i32.add (local.get $sequence) (local.get $new)) (local.get $reach))
            (br $grown)))
        (br_if $neighbours (local.get $found)))))
    (if (i32.eq (local.get $reach) (global.get $top))
      (then (if (i32.eqz (call $outlinedBestFit (local.get $new)))
        (then
          (drop (call $outlinedRaiseTop (i32.sub (local.get $new) (i32.sub (local.get $reach) (local.get $sequence)))))
          (br $grown)))))
    (call $outlinedRecycle (local.get $end) (local.get $reach))
    (return (i32.const 0)))
  (i32.store offset=16 (local.get $sequence) (i32.add (local.get $sequence) (local.get $new)))
  (call $noteObtained (local.get $added))
  (i32.const 1))

;; A small sequence doubles and a large one grows by half, or by less near the largest size of a block.
(func $spareRoom (param $length i32) (param $shift i32) (result i32)
  (local $most i32)
  (local.set $most
    (i32.shr_u (i32.sub (i32.shr_u (i32.const 0x80000000) (local.get $shift)) (local.get $length)) (i32.const 2)))
  (local.set $length (i32.shr_u (local.get $length) (i32.gt_u (local.get $length) (i32.const 0x8000))))
  (select (local.get $length) (local.get $most) (i32.lt_u (local.get $length) (local.get $most))))

(func $nextRoom (param $wanted i32) (param $present i32) (param $spare i32) (result i32)
  (i32.add (local.get $wanted) (select
    (local.get $spare)
    (local.get $present)
    (i32.or (i32.gt_u (local.get $wanted) (local.get $present)) (i32.lt_u (local.get $spare) (local.get $present))))))

;; As $concat, but takes both, and so can put a short first in front of a long second that has one owner.
(func $join (param $first i32) (param $second i32) (param $flavor i32) (result i32)
  (local $added i32) (local $bytes i32) (local $isShorter i32) (local $start i32)
  (local.set $added (i32.load offset=8 (local.get $first)))
  (local.set $isShorter (i32.lt_u (local.get $added) (i32.load offset=8 (local.get $second))))
  ;; Of the only two windows on an owner, the shorter is copied, which leaves the owner to the longer.
  (if (i32.and
      (i32.eq (call $ownerOf (local.get $first)) (call $ownerOf (local.get $second)))
      (i32.and
        (i32.ne (local.get $first) (local.get $second))
        (i32.eq (i32.load (call $ownerOf (local.get $first))) (i32.const 2))))
    (then
      (if (local.get $isShorter)
        (then (local.set $first (call $makeRoom (local.get $first) (local.get $flavor) (i32.const 0) (i32.const 0))))
        (else
          (local.set $second (call $makeRoom (local.get $second) (local.get $flavor) (i32.const 0) (i32.const 0)))))))
  (block $atBack
    (br_if $atBack (i32.eqz (local.get $isShorter)))
    (br_if $atBack (i32.le_u
      (i32.shl (i32.load offset=8 (local.get $second)) (i32.and (local.get $flavor) (i32.const 3)))
      (i32.const 256)))
    (if (local.get $added)
      (then
        (br_if $atBack
          (i32.ne (i32.or (i32.load (local.get $second)) (i32.load (call $ownerOf (local.get $second)))) (i32.const 1)))
        (local.set $second (call $makeRoom (local.get $second) (local.get $flavor) (local.get $added) (i32.const 0)))
        ;; profile: (call $countWork (local.get $added))
        (local.set $bytes (i32.shl (local.get $added) (i32.and (local.get $flavor) (i32.const 3))))
        (local.set $start (i32.sub (i32.load offset=12 (local.get $second)) (local.get $bytes)))
        (call $copyBytes (local.get $start) (i32.load offset=12 (local.get $first)) (local.get $bytes))
        (i32.store offset=12 (local.get $second) (local.get $start))
        (i32.store offset=8 (local.get $second) (i32.add (i32.load offset=8 (local.get $second)) (local.get $added)))
        (if (i32.eq (local.get $flavor) (i32.const 6))
          (then
            (i32.store offset=20 (local.get $second) (i32.const 6))
            (call $retainItems (local.get $start) (i32.add (local.get $start) (local.get $bytes)))))
        (if (i32.eqz (local.get $flavor))
          (then
            (call $forgetPlaces (local.get $second))
            (call $setCodePoints
              (local.get $second)
              (i32.add (i32.load offset=24 (local.get $first)) (i32.load offset=24 (local.get $second))))))))
    (call $release (local.get $first))
    (return (local.get $second)))
  (local.set $first (call $concat (local.get $first) (local.get $second) (local.get $flavor)))
  (call $release (local.get $second))
  (local.get $first))

;; Takes the first and only reads the second.
(func $concat (param $first i32) (param $second i32) (param $flavor i32) (result i32)
  (local $shift i32) (local $added i32) (local $end i32)
  (if (i32.eqz (local.tee $added (i32.load offset=8 (local.get $second)))) (then (return (local.get $first))))
  (if (i32.and (i32.eqz (i32.load offset=8 (local.get $first))) (i32.ne (i32.load (local.get $first)) (i32.const 1)))
    (then (call $retain (local.get $second)) (call $release (local.get $first)) (return (local.get $second))))
  (local.set $shift (i32.and (local.get $flavor) (i32.const 3)))
  ;; profile: (call $countJoin (local.get $first) (local.get $second))
  (local.set $first (call $makeRoom (local.get $first) (local.get $flavor) (i32.const 0) (local.get $added)))
  (local.set $end (i32.add
    (i32.load offset=12 (local.get $first))
    (i32.shl (i32.load offset=8 (local.get $first)) (local.get $shift))))
  (call $copyBytes
    (local.get $end)
    (i32.load offset=12 (local.get $second))
    (i32.shl (local.get $added) (local.get $shift)))
  (i32.store offset=8 (local.get $first) (i32.add (i32.load offset=8 (local.get $first)) (local.get $added)))
  (if (i32.eq (local.get $flavor) (i32.const 6))
    (then
      (i32.store offset=20 (local.get $first) (i32.const 6))
      (call $retainItems (local.get $end) (i32.add (local.get $end) (i32.shl (local.get $added) (i32.const 2))))))
  (if (i32.eqz (local.get $flavor))
    (then (i32.store offset=24
      (local.get $first)
      (i32.add (i32.load offset=24 (local.get $first)) (i32.load offset=24 (local.get $second))))))
  (local.get $first))

;; Changes a list of counted items whoever else holds it. Gives `void`.
(func $overwriteFirst (param $list i32) (param $item i32) (result i32)
  (local $old i32)
  (local.set $old (i32.load (i32.load offset=12 (local.get $list))))
  (i32.store (i32.load offset=12 (local.get $list)) (local.get $item))
  (call $release (local.get $old))
  (i32.const 2))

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
