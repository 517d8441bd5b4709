;; Allocation and reference counts.
;;
;;    0  zeros: `false`, `true` and `void` are the words 0, 1 and 2
;;   16  the heads of the free lists, one for each size
;;  656  the head of the chain of windows
;;  864  the arguments of `poll_oneoff`
;;  960  scratch space
;; 1024  zeros: each symbol is a word from here on
;; $objectsStart  the strings of one ASCII character, the table of shapes, the constants, and up to $top the heap
;;
;; An object starts with its count and its tag: 1 for a list, 2 for a string, and otherwise its shape's.
;; The table gives each shape's size and where its counted fields, which come first, end.

(memory $0 1)

;; Sizes are multiples of 8 up to 512, and from there on four to each doubling.
(func $blockSize (param $bytes i64) (result i32)
  (local $size i32) (local $mask i32)
  (if (i64.gt_u (local.get $bytes) (i64.const 0x80000000)) (then (call $outOfMemory)))
  (local.set $size (i32.sub (i32.wrap_i64 (local.get $bytes)) (i32.const 1)))
  (local.set $mask (select
    (i32.const 7)
    (i32.shr_u (i32.const 0x1FFFFFFF) (i32.clz (local.get $size)))
    (i32.lt_u (local.get $size) (i32.const 512))))
  (i32.add (i32.or (local.get $size) (local.get $mask)) (i32.const 1)))

(func $freeList (param $size i32) (result i32)
  (if (result i32) (i32.le_u (local.get $size) (i32.const 512))
    (then (i32.add (i32.const 16) (i32.shr_u (local.get $size) (i32.const 1))))
    (else (call $outlinedLargeFreeList (local.get $size)))))

(func $outlinedLargeFreeList (param $size i32) (result i32)
  (local $zeros i32)
  (local.set $zeros (i32.clz (local.get $size)))
  (i32.add
    (i32.sub (i32.const 624) (i32.shl (local.get $zeros) (i32.const 4)))
    (i32.shl (i32.shr_u (local.get $size) (i32.sub (i32.const 29) (local.get $zeros))) (i32.const 2))))

;; The next size that has a free list. After the last comes 0.
(func $sizeAbove (param $size i32) (result i32)
  (i32.add (local.get $size) (select
    (i32.const 8)
    (i32.shr_u (i32.const 0x20000000) (i32.clz (local.get $size)))
    (i32.lt_u (local.get $size) (i32.const 512)))))

;; Blocks of up to 4 KiB are cut from a region, between $cut and $regionEnd.
(global $cut (mut i32) (i32.const 0))
(global $regionEnd (mut i32) (i32.const 0))

;; Gives a block when its free list has none.
(func $outlinedExtend (param $size i32) (result i32)
  (local $block i32)
  (if (i32.gt_u (local.get $size) (i32.const 4096))
    (then (return (call $outlinedObtain (local.get $size) (local.get $size)))))
  (if (i32.lt_u (i32.sub (global.get $regionEnd) (global.get $cut)) (local.get $size))
    (then
      (call $closeRegion)
      (global.set $cut (call $outlinedObtain (local.get $size) (i32.const 32768)))
      (global.set $regionEnd (i32.add (global.get $cut) (i32.load (global.get $cut))))))
  (global.set $cut (i32.add (local.tee $block (global.get $cut)) (local.get $size)))
  (local.get $block))

(func $closeRegion
  (call $outlinedRecycle (global.get $cut) (global.get $regionEnd))
  (global.set $cut (global.get $regionEnd)))

;; Puts a stretch of memory on the free lists, in the largest blocks that it holds.
(func $outlinedRecycle (param $at i32) (param $end i32)
  (local $size i32) (local $list i32)
  (loop $blocks
    (br_if 1 (i32.eqz (local.tee $size (i32.sub (local.get $end) (local.get $at)))))
    (if (i32.gt_u (local.get $size) (i32.const 512))
      (then (local.set $size
        (i32.and (local.get $size) (i32.shr_s (i32.const 0xE0000000) (i32.clz (local.get $size)))))))
    (i32.store (local.get $at) (i32.load (local.tee $list (call $freeList (local.get $size)))))
    (i32.store (local.get $list) (local.get $at))
    (local.set $at (i32.add (local.get $at) (local.get $size)))
    (br $blocks)))

;; The bytes obtained since free blocks were last coalesced.
(global $obtained (mut i64) (i64.const 0))

(func $noteObtained (param $bytes i64)
  (global.set $obtained (i64.add (global.get $obtained) (local.get $bytes)))
  (global.set $untilReview (i64.sub (global.get $untilReview) (local.get $bytes))))

;; The size of the smallest free block that is large enough, or 0. Coalescing may make one, but takes time in proportion
;; to the heap, so it waits until a quarter of that has been obtained or is wanted.
(func $outlinedBestFit (param $least i32) (result i32)
  (local $size i32)
  (loop $search
    (local.set $size (local.get $least))
    (loop $sizes
      (if (i32.load (call $freeList (local.get $size))) (then (return (local.get $size))))
      (local.set $size (call $sizeAbove (local.get $size)))
      (br_if $sizes (i32.lt_u (i32.sub (local.get $size) (i32.const 1)) (global.get $top))))
    (if (i32.and
        (i64.ne (global.get $obtained) (i64.const 0))
        (i64.gt_u
          (i64.add (global.get $obtained) (i64.extend_i32_u (local.get $least)))
          (i64.extend_i32_u (i32.add (i32.shr_u (global.get $top) (i32.const 2)) (i32.const 0x40000)))))
      (then (call $outlinedCoalesce) (br $search))))
  (i32.const 0))

;; Takes the block at this address off its free list, if it is the first there, and gives its size. Otherwise gives 0.
(func $takeFreeAt (param $block i32) (result i32)
  (local $size i32)
  (local.set $size (i32.const 8))
  (loop $sizes
    (if (i32.eq (i32.load (call $freeList (local.get $size))) (local.get $block))
      (then (i32.store (call $freeList (local.get $size)) (i32.load (local.get $block))) (return (local.get $size))))
    (br_if $sizes (local.tee $size (call $sizeAbove (local.get $size)))))
  (i32.const 0))

;; Gives memory of a size between the two, with that size in its first word: from a free block, or else from the top.
(func $outlinedObtain (param $least i32) (param $most i32) (result i32)
  (local $size i32) (local $list i32) (local $block i32)
  (if (local.tee $size (call $outlinedBestFit (local.get $least)))
    (then
      (local.set $block (i32.load (local.tee $list (call $freeList (local.get $size)))))
      (i32.store (local.get $list) (i32.load (local.get $block)))
      (if (i32.lt_u (local.get $size) (local.get $most)) (then (local.set $most (local.get $size))))
      (call $outlinedRecycle
        (i32.add (local.get $block) (local.get $most))
        (i32.add (local.get $block) (local.get $size))))
    (else (local.set $block (call $outlinedRaiseTop (local.get $most)))))
  (call $noteObtained (i64.extend_i32_u (local.get $most)))
  (i32.store (local.get $block) (local.get $most))
  (local.get $block))

;; Joins free blocks that are neighbours. A bitmap above the top has a bit for every eight bytes. Each free block flips
;; the bits of its start and its end, so those that stay set are where the free stretches start and end.
(func $outlinedCoalesce
  (local $bitmap i32) (local $bytes i32) (local $size i32) (local $list i32) (local $block i32)
  (local $i i32) (local $bits i32) (local $edge i32)
  (global.set $obtained (i64.const 0))
  (call $closeRegion)
  (local.set $bytes (i32.add (i32.shr_u (global.get $top) (i32.const 6)) (i32.const 8)))
  (global.set $top (local.tee $bitmap (call $outlinedRaiseTop (local.get $bytes))))
  (memory.fill (local.get $bitmap) (i32.const 0) (local.get $bytes))
  (local.set $size (i32.const 8))
  (loop $sizes
    (local.set $block (i32.load (local.tee $list (call $freeList (local.get $size)))))
    (i32.store (local.get $list) (i32.const 0))
    (loop $blocks
      (if (local.get $block)
        (then
          (call $flipEdge (local.get $bitmap) (local.get $block))
          (call $flipEdge (local.get $bitmap) (i32.add (local.get $block) (local.get $size)))
          (local.set $block (i32.load (local.get $block)))
          (br $blocks))))
    (br_if $sizes (local.tee $size (call $sizeAbove (local.get $size)))))
  (loop $words
    (local.set $bits (i32.load (i32.add (local.get $bitmap) (i32.shr_u (local.get $i) (i32.const 6)))))
    (loop $edges
      (if (local.get $bits)
        (then
          (local.set $edge (i32.add (local.get $i) (i32.shl (i32.ctz (local.get $bits)) (i32.const 3))))
          (local.set $bits (i32.and (local.get $bits) (i32.sub (local.get $bits) (i32.const 1))))
          (if (i32.eqz (local.get $block)) (then (local.set $block (local.get $edge)) (br $edges)))
          (if (i32.eq (local.get $edge) (local.get $bitmap))
            (then (global.set $top (local.get $block)))
            (else (call $outlinedRecycle (local.get $block) (local.get $edge))))
          (local.set $block (i32.const 0))
          (br $edges))))
    (br_if $words (i32.le_u (local.tee $i (i32.add (local.get $i) (i32.const 256))) (local.get $bitmap)))))

(func $flipEdge (param $bitmap i32) (param $address i32)
  (local $word i32)
  (local.set $word
    (i32.add (local.get $bitmap) (i32.shl (i32.shr_u (local.get $address) (i32.const 8)) (i32.const 2))))
  (i32.store (local.get $word) (i32.xor
    (i32.load (local.get $word))
    (i32.shl (i32.const 1) (i32.shr_u (local.get $address) (i32.const 3))))))

;; Memory always reaches sixteen bytes past the top, so that a vector may be read at any object's last byte.
(func $outlinedRaiseTop (param $size i32) (result i32)
  (local $block i32) (local $missing i32)
  (local.set $block (global.get $top))
  (if (global.get $countsObjects)
    (then (if (i32.eqz (global.get $heapStart)) (then (global.set $heapStart (local.get $block))))))
  (global.set $top (i32.add (local.get $block) (local.get $size)))
  (if (i32.or (i32.lt_u (global.get $top) (local.get $size)) (i32.gt_u (global.get $top) (i32.const -65536)))
    (then (call $outOfMemory)))
  (local.set $missing (i32.sub (i32.shr_u (i32.add (global.get $top) (i32.const 16)) (i32.const 16)) (memory.size)))
  (if (i32.ge_s (local.get $missing) (i32.const 0))
    (then (call $growMemory (i32.add (local.get $missing) (i32.const 1)))))
  (local.get $block))

;; Growing is slow, so it asks for a quarter more than there is, and near the limit for as much more as it can get.
(func $growMemory (param $pages i32)
  (local $spare i32)
  (local.set $spare (i32.shr_u (memory.size) (i32.const 2)))
  (loop $ask
    (br_if 1 (i32.ge_s (memory.grow (i32.add (local.get $pages) (local.get $spare))) (i32.const 0)))
    (if (i32.eqz (local.get $spare)) (then (call $outOfMemory)))
    (local.set $spare (i32.shr_u (local.get $spare) (i32.const 1)))
    (br $ask)))

(func $allocate (param $size i32) (result i32)
  (local $list i32) (local $block i32)
  (local.set $block (i32.load (local.tee $list (call $freeList (local.get $size)))))
  (if (local.get $block)
    (then (i32.store (local.get $list) (i32.load (local.get $block))))
    (else (local.set $block (call $outlinedExtend (local.get $size)))))
  (i32.store (local.get $block) (i32.const 1))
  (if (global.get $countsObjects) (then (call $outlinedAuditBorn (local.get $block))))
  (local.get $block))

(func $free (param $block i32) (param $size i32)
  (local $list i32)
  (if (global.get $countsObjects) (then (call $outlinedAuditFreed (local.get $block))))
  (i32.store (local.get $block) (i32.load (local.tee $list (call $freeList (local.get $size)))))
  (i32.store (local.get $list) (local.get $block)))

(func $retain (param $value i32)
  (br_if 0 (i32.lt_u (local.get $value) (global.get $objectsStart)))
  (if (global.get $countsObjects) (then (call $outlinedAuditAlive (local.get $value))))
  (i32.store (local.get $value) (i32.add (i32.load (local.get $value)) (i32.const 1))))

(func $release (param $value i32)
  (br_if 0 (i32.lt_u (local.get $value) (global.get $objectsStart)))
  (if (global.get $countsObjects) (then (call $outlinedAuditAlive (local.get $value))))
  (if (i32.eq (i32.load (local.get $value)) (i32.const 1)) (then (return_call $destroy (local.get $value))))
  (i32.store (local.get $value) (i32.sub (i32.load (local.get $value)) (i32.const 1))))

;; Taking the object is all that this is for: counting then gives the result a reference of its own.
(func $claim (param $object i32) (result i32) (local.get $object))

(func $isShared (param $object i32) (result i32) (i32.ne (i32.load (local.get $object)) (i32.const 1)))

;; Code that is not hot calls these. No function whose name starts so is inlined.
(func $outlinedAllocate (param $size i32) (result i32) (call $allocate (local.get $size)))
(func $outlinedFree (param $block i32) (param $size i32) (call $free (local.get $block) (local.get $size)))
(func $outlinedRetain (param $value i32) (call $retain (local.get $value)))
(func $outlinedRelease (param $value i32) (call $release (local.get $value)))

;; Frees an object and all that only it holds. Those that wait their turn are chained through their counts: no stack.
(func $destroy (param $object i32)
  (local $waiting i32) (local $tag i32) (local $size i32) (local $at i32) (local $end i32) (local $part i32)
  (loop $objects
    (if (i32.gt_u (local.tee $tag (i32.load offset=4 (local.get $object))) (i32.const 2))
      (then
        (local.set $tag (i32.add (global.get $shapes) (i32.shl (local.get $tag) (i32.const 3))))
        (local.set $size (i32.load (local.get $tag)))
        (local.set $at (i32.add (local.get $object) (i32.const 8)))
        (local.set $end (i32.add (local.get $object) (i32.load offset=4 (local.get $tag)))))
      (else
        (if (i32.eq (local.get $tag) (i32.const 2)) (then (call $forgetPlaces (local.get $object))))
        (if (local.tee $size (i32.load offset=16 (local.get $object)))
          (then
            (local.set $size (i32.sub (local.get $size) (local.get $object)))
            (local.set $end (local.tee $at (i32.load offset=12 (local.get $object))))
            (if (i32.eq (i32.load offset=20 (local.get $object)) (i32.const 6))
              (then (local.set $end (i32.add
                (local.get $at)
                (i32.shl (i32.load offset=8 (local.get $object)) (i32.const 2)))))))
          (else
            (call $unchainWindow (local.get $object))
            (local.set $size (call $windowSize (local.get $object)))
            (local.set $at (i32.add (local.get $object) (i32.const 20)))
            (local.set $end (i32.add (local.get $object) (i32.const 24)))))))
    (loop $parts
      (if (i32.lt_u (local.get $at) (local.get $end))
        (then
          (local.set $part (i32.load (local.get $at)))
          (local.set $at (i32.add (local.get $at) (i32.const 4)))
          (br_if $parts (i32.lt_u (local.get $part) (global.get $objectsStart)))
          (if (global.get $countsObjects) (then (call $outlinedAuditAlive (local.get $part))))
          (if (i32.eq (i32.load (local.get $part)) (i32.const 1))
            (then (i32.store (local.get $part) (local.get $waiting)) (local.set $waiting (local.get $part)))
            (else (i32.store (local.get $part) (i32.sub (i32.load (local.get $part)) (i32.const 1)))))
          (br $parts))))
    (call $free (local.get $object) (local.get $size))
    (if (local.tee $object (local.get $waiting))
      (then (local.set $waiting (i32.load (local.get $object))) (br $objects)))))

;; A build that counts objects marks each freed one by clearing its tag.

(global $liveObjects (mut i32) (i32.const 0))
(global $heapStart (mut i32) (i32.const 0))

(func $outlinedAuditBorn (param $block i32)
  (global.set $liveObjects (i32.add (global.get $liveObjects) (i32.const 1))))

(func $outlinedAuditAlive (param $object i32)
  (if (i32.eqz (i32.load offset=4 (local.get $object))) (then (call $outlinedAuditFail (i32.const 0)))))

(func $outlinedAuditFreed (param $block i32)
  (call $outlinedAuditAlive (local.get $block))
  (if (i32.gt_u (i32.sub (global.get $heapStart) (i32.const 1)) (local.get $block))
    (then (call $outlinedAuditFail (i32.const 0))))
  (i32.store offset=4 (local.get $block) (i32.const 0))
  (global.set $liveObjects (i32.sub (global.get $liveObjects) (i32.const 1))))

(func $auditEnd
  (if (global.get $liveObjects) (then (call $outlinedAuditFail (global.get $liveObjects)))))

(func $outlinedAuditFail (param $leaked i32)
  (call $startComplaint)
  (call $complain (select (global.get $leakText) (global.get $staleText) (local.get $leaked)))
  (if (local.get $leaked) (then (call $writePosition (local.get $leaked))))
  (call $endComplaint)
  (call $proc_exit (i32.const 71))
  (unreachable))
