;;; pir-ts-mode.el --- Major modes for Parrot's PIR and PASM  -*- lexical-binding: t; -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "29.1"))
;; Keywords: languages
;; SPDX-License-Identifier: MIT

;;; Commentary:

;; Highlighting, indentation, Imenu and movement by sub, from the `pir' tree-sitter grammar.
;; Without the grammar the modes still know comments, and Eglot still works.

;;; Code:

(require 'treesit)

(defgroup pir nil
  "Editing PIR and PASM."
  :group 'languages)

(defcustom pir-ts-mode-indent-offset 4
  "Columns in a level of indentation.  A label stands half a level out."
  :type 'natnum
  :safe #'natnump)

(defvar pir-ts-mode-syntax-table
  (let ((table (make-syntax-table)))
    (modify-syntax-entry ?# "<" table)
    (modify-syntax-entry ?\n ">" table)
    (modify-syntax-entry ?' "\"" table)
    (dolist (character '(?$ ?@))
      (modify-syntax-entry character "_" table))
    (dolist (character '(?+ ?- ?* ?/ ?% ?& ?| ?< ?> ?=))
      (modify-syntax-entry character "." table))
    table))

(defun pir-ts-mode--font-lock-settings ()
  "Return the highlighting rules.  Of two for one node, the earlier wins."
  (treesit-font-lock-rules
   :language 'pir :feature 'comment
   '([(comment) (ignored_text)] @font-lock-comment-face
     (pod) @font-lock-doc-face)

   :language 'pir :feature 'definition
   '((sub_header name: [(identifier) (string)] @font-lock-function-name-face)
     (macro_definition name: (identifier) @font-lock-function-name-face)
     (macro_parameters (identifier) @font-lock-variable-name-face)
     (param_directive (receiver target: (identifier) @font-lock-variable-name-face))
     (local_directive name: (identifier) @font-lock-variable-name-face)
     (const_directive name: (identifier) @font-lock-constant-face)
     (macro_const_directive name: (identifier) @font-lock-constant-face))

   :language 'pir :feature 'keyword
   '(["if" "unless" "goto" "null"
      ".sub" ".end" ".pcc_sub" ".emit" ".eom" ".return" ".yield" ".tailcall"
      ".include" ".loadlib" ".macro" ".endm" ".macro_const" ".macro_local" ".label" ".constant"
      ".param" ".local" ".sym" ".lex" ".const" ".globalconst"
      ".namespace" ".endnamespace" ".HLL" ".HLL_map" ".pragma" ".annotate" ".file" ".line"
      ".set_arg" ".set_return" ".set_yield" ".arg" ".invocant"
      ".call" ".pcc_call" ".meth_call" ".nci_call" ".get_result" ".get_results" ".result"
      (block_directive) (end_marker) (data_marker)]
     @font-lock-keyword-face)

   :language 'pir :feature 'function
   '((call callee: [(identifier) (string)] @font-lock-function-call-face)
     (call method: (string) @font-lock-function-call-face))

   :language 'pir :feature 'string
   '([(string) (heredoc_start) (heredoc_body) (data_text)] @font-lock-string-face)

   :language 'pir :feature 'type
   '((type) @font-lock-type-face)

   :language 'pir :feature 'builtin
   '([(op_name) (flag_name)] @font-lock-builtin-face)

   :language 'pir :feature 'label
   '((label name: (identifier) @font-lock-constant-face)
     (goto_statement label: (identifier) @font-lock-constant-face)
     (conditional_statement label: (identifier) @font-lock-constant-face)
     [(macro_label_name) (macro_label_reference)] @font-lock-constant-face)

   :language 'pir :feature 'preprocessor
   '((macro_reference) @font-lock-preprocessor-face)

   :language 'pir :feature 'register
   '((register) @font-lock-variable-use-face)

   :language 'pir :feature 'number
   '([(integer) (float)] @font-lock-number-face)

   :language 'pir :feature 'escape-sequence :override t
   '((escape_sequence) @font-lock-escape-face)))

(defun pir-ts-mode--syntax-propertize (start end)
  "Treat POD, heredocs and the file's tail between START and END as plain text."
  (pcase-dolist (`(,_ . ,node) (treesit-query-capture
                              'pir '([(pod) (heredoc_body) (ignored_text) (data_text)] @text) start end))
    (put-text-property (max start (treesit-node-start node)) (min end (treesit-node-end node))
                       'syntax-table (string-to-syntax "."))))

(defun pir-ts-mode--verbatim-p (_node _parent line-start)
  "Tell whether LINE-START is in a heredoc, in POD or in the file's tail."
  (let ((node (treesit-node-at line-start)))
    (and (member (treesit-node-type node) '("heredoc_body" "pod" "ignored_text" "data_text"))
         (<= (treesit-node-start node) line-start (treesit-node-end node)))))

(defun pir-ts-mode--block-start (_node parent _line-start)
  "Return where the text starts on the line that opens the block PARENT."
  (save-excursion
    (goto-char (treesit-node-start
                (if (equal (treesit-node-type parent) "macro_body") (treesit-node-parent parent) parent)))
    (back-to-indentation)
    (point)))

(defun pir-ts-mode--label-offset (&rest _)
  "Return half a level of indentation."
  (/ pir-ts-mode-indent-offset 2))

(defun pir-ts-mode--guess-column (_node _parent line-start)
  "Return a column for the empty line at LINE-START, from the text above it.
The tree cannot tell, while the end of a block is not typed yet."
  (save-excursion
    (goto-char line-start)
    (skip-chars-backward " \t\n")
    (back-to-indentation)
    (+ (current-column)
       (cond ((looking-at-p (rx (or (seq (or ".sub" ".macro") blank)
                                    (seq (* (not (any "#\n"))) (any "({") (* blank) eol))))
              pir-ts-mode-indent-offset)
             ((looking-at-p (rx (* (not (any "#\n"))) ":" (* blank) eol))
              (pir-ts-mode--label-offset))
             (t 0)))))

(defvar pir-ts-mode--indent-rules
  `((pir
     (pir-ts-mode--verbatim-p no-indent 0)
     ((and no-node (parent-is "source_file\\|ERROR")) column-0 pir-ts-mode--guess-column)
     ((parent-is "ERROR") no-indent 0)
     ((match "\\`label\\'" "source_file") column-0 pir-ts-mode--label-offset)
     ((match ,(rx bos (or "instruction" "assignment" "compound_assignment" "goto_statement"
                          "conditional_statement" "call")
                  eos)
             "source_file")
      column-0 pir-ts-mode-indent-offset)
     ((parent-is "source_file") no-indent 0)
     ((match "end_directive" "sub_definition") parent-bol 0)
     ((node-is ,(rx bos (or ".endm" ")" "}") eos)) parent-bol 0)
     ((node-is "\\`label\\'") pir-ts-mode--block-start pir-ts-mode--label-offset)
     (catch-all pir-ts-mode--block-start pir-ts-mode-indent-offset))))

(defun pir-ts-mode--defun-name (node)
  "Return the name of the sub or macro NODE, without quotes."
  (let* ((header (if (equal (treesit-node-type node) "sub_definition") (treesit-node-child node 0) node))
         (name (treesit-node-child-by-field-name header "name")))
    (and name (string-trim (treesit-node-text name t) "['\"]" "['\"]"))))

;;;###autoload
(define-derived-mode pir-ts-mode prog-mode "PIR"
  "Major mode for PIR, the assembly language of the Parrot VM."
  (setq-local comment-start "# ")
  (setq-local comment-start-skip "#+[ \t]*")
  (setq-local indent-tabs-mode nil)
  (when (treesit-ready-p 'pir)
    (treesit-parser-create 'pir)
    (setq-local syntax-propertize-function #'pir-ts-mode--syntax-propertize)
    (setq-local treesit-font-lock-settings (pir-ts-mode--font-lock-settings))
    (setq-local treesit-font-lock-feature-list
                '((comment definition)
                  (keyword string type)
                  (builtin escape-sequence label number preprocessor register)
                  (function)))
    (setq-local treesit-simple-indent-rules pir-ts-mode--indent-rules)
    (setq-local treesit-defun-type-regexp (rx bos (or "sub" "macro") "_definition" eos))
    (setq-local treesit-defun-name-function #'pir-ts-mode--defun-name)
    (setq-local treesit-simple-imenu-settings
                '(("Sub" "\\`sub_definition\\'" nil nil)
                  ("Macro" "\\`macro_definition\\'" nil nil)))
    (treesit-major-mode-setup)))

;;;###autoload
(define-derived-mode pasm-ts-mode pir-ts-mode "PASM"
  "Major mode for PASM, the plainer assembly language of the Parrot VM.")

;;;###autoload
(progn
  (add-to-list 'auto-mode-alist '("\\.pir\\'" . pir-ts-mode))
  (add-to-list 'auto-mode-alist '("\\.pasm\\'" . pasm-ts-mode))
  (add-to-list 'interpreter-mode-alist '("parrot" . pir-ts-mode)))

(provide 'pir-ts-mode)
;;; pir-ts-mode.el ends here
