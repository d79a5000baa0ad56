%algorithm ll1
%include "language.y"
