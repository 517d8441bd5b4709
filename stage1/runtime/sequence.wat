;; Lists and strings. Both keep their items in one run that may have room at either end:
;;
;;    0 count   4 tag   8 length   12 the address of the first item   16 the end of the block   20 flavor
;;
;; The flavor is the size of an item as a shift, plus 4 if items are counted: 0 for a string's bytes, 2, 3 or 6.
;; A list of words may be seen at a wider type that has objects too. Counting passes over words, so either flavor is
;; right for it, and whatever writes to it at that type makes the flavor 6.
;; A string has three more words, described in string.wat. A slice may be a *window*; see window.wat.
;; The comments that start with "profile" are code in a build for a profile; see profile.wat.

(func $headerSize (param $flavor i32) (result i32)
  (select (i32.const 24) (i32.const 36) (local.get $flavor)))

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
