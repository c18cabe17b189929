package io.routestream.service;

import com.google.common.collect.Lists;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Descriptors;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.MethodDescriptor;
import io.grpc.protobuf.ProtoUtils;
import io.grpc.stub.ClientCalls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A client that knows only the released API: it uses the image, and none of today's classes. */
final class ReleasedClient {
  static final Path IMAGE = Path.of("../../proto/released.binpb");

  private final Channel channel;
  private final FileDescriptor api;

  ReleasedClient(Channel channel) throws IOException, DescriptorValidationException {
    this.channel = channel;
    Map<String, FileDescriptor> files = new HashMap<>();
    for (FileDescriptorProto file :
        FileDescriptorSet.parseFrom(Files.readAllBytes(IMAGE)).getFileList()) {
      FileDescriptor[] imports =
          file.getDependencyList().stream().map(files::get).toArray(FileDescriptor[]::new);
      files.put(file.getName(), FileDescriptor.buildFrom(file, imports));
    }
    api = files.get("routestream/v1/routing_service.proto");
  }

  /** The value at a path of field names, such as {@code solve.plan.cost}. */
  static Object at(Message message, String path) {
    Object value = message;
    for (String name : path.split("\\.")) {
      Message parent = (Message) value;
      value = parent.getField(parent.getDescriptorForType().findFieldByName(name));
    }
    return value;
  }

  static String json(Object message) throws IOException {
    return JsonFormat.printer().print((Message) message);
  }

  Message parse(String type, byte[] bytes) throws IOException {
    Descriptors.Descriptor found = api.findMessageTypeByName(type);
    for (FileDescriptor imported : api.getDependencies()) {
      found = found == null ? imported.findMessageTypeByName(type) : found;
    }
    return DynamicMessage.parseFrom(found, bytes);
  }

  /** Gives the call's only or last answer. */
  Message call(String name, String requestJson) throws IOException {
    DynamicMessage.Builder request = DynamicMessage.newBuilder(method(name).getInputType());
    JsonFormat.parser().merge(requestJson, request);
    List<Message> answers = call(name, request.build());
    return answers.get(answers.size() - 1);
  }

  List<Message> call(String name, Message request) {
    Descriptors.MethodDescriptor method = method(name);
    Message noAnswer = DynamicMessage.getDefaultInstance(method.getOutputType());
    MethodDescriptor<Message, Message> call =
        MethodDescriptor.newBuilder(ProtoUtils.marshaller(request), ProtoUtils.marshaller(noAnswer))
            .setType(MethodDescriptor.MethodType.SERVER_STREAMING)
            .setFullMethodName(method.getService().getFullName() + "/" + name)
            .build();
    CallOptions options = CallOptions.DEFAULT.withDeadlineAfter(Eventually.PATIENCE);
    return Lists.newArrayList(
        ClientCalls.blockingServerStreamingCall(channel, call, options, request));
  }

  private Descriptors.MethodDescriptor method(String name) {
    return api.findServiceByName("RoutingService").findMethodByName(name);
  }
}
