(define (map f xs)
  (if (null? xs) '() (cons (f (car xs)) (map f (cdr xs)))))
(define (adder n) (lambda (x) (+ x n)))
(map (adder 10) '(1 2 3))

; A loop takes no stack.
(define (sum-to n total)
  (if (= n 0) total (sum-to (- n 1) (+ total n))))
(sum-to 20000 0)

(let ((a 3) (b (* a a))) (list a b (< a b) 'done))
